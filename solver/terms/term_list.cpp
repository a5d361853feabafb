#include "solver/terms/term_list.hpp"

namespace mhdbench {

TermList::TermList(std::span<const TermKind* const> kinds, TermSetting& setting) {
  for (const TermKind* kind : kinds) {
    std::unique_ptr<Term> term = kind->make(setting);
    if (!term) continue;
    terms_.push_back(std::move(term));
    reads_ = std::max(reads_, kind->reads);
    ++setting.earlier_terms;
  }
}

void TermList::prepare() {
  for (const auto& term : terms_) term->prepare();
}

void TermList::add(Balance& balance, const EulerStep& step) {
  for (const auto& term : terms_) term->add(balance, step);
}

Stiffness stiffness_of_terms(const Physics& physics, const kernels::Extremes& extremes) {
  Stiffness total;
  for (const auto kinds :
       std::array<std::span<const TermKind* const>, 2>{kDissipationKinds, kSourceKinds}) {
    for (const TermKind* kind : kinds) {
      if (kind->stiffness == nullptr) continue;
      const Stiffness own = kind->stiffness(physics, extremes);
      total = {std::max(total.diffusivity, own.diffusivity), total.decay_rate + own.decay_rate,
               std::max(total.compact_diffusivity, own.compact_diffusivity)};
    }
  }
  return total;
}

}  // namespace mhdbench
