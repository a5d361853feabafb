// A given power per volume.

#include "solver/kernels/pointwise.hpp"
#include "solver/terms/sampled_field.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

class Heating : public Term {
 public:
  explicit Heating(const TermSetting& setting)
      : block_(setting.solution.block()), sampled_(block_, setting.problem.heating, 1, power_) {}

  static std::unique_ptr<Term> make(TermSetting& setting) {
    return setting.problem.heating.set ? std::make_unique<Heating>(setting) : nullptr;
  }

  void add(Balance& balance, const EulerStep& step) override {
    const View energy = balance.settle().fluid[kEnergy];
    const auto timer = block_.timed(Phase::kSources);
    sampled_.move_to(step.time);
    kernels::combine({block_.loop(), 1, energy, 1, power_[0], energy});
  }

 private:
  const Block& block_;
  CellFields power_;
  SampledField sampled_;
};

}  // namespace

const TermKind kHeating{Heating::make, Reads::kPointValues};

}  // namespace mhdbench
