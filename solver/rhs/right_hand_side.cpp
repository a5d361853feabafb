#include "solver/rhs/right_hand_side.hpp"

namespace mhdbench {

RightHandSide::RightHandSide(const Solution& solution, const Force& force, ExternalSource external)
    : block_(solution.block()),
      revises_rate_(external || solution.scheme().captures_shocks),
      rate_(block_.sweep_layout(), solution.physics()),
      discretisation_(discretisation_of(solution)),
      balance_(solution, rate_.fluid),
      dissipation_(solution),
      sources_(solution, force),
      external_(std::move(external)) {}

void RightHandSide::add_fluxes(double step) {
  discretisation_->compute_fluxes({.faces = balance_,
                                   .edges = rate_.electric,
                                   .resistive_field = dissipation_.resistive_field(),
                                   .velocity_gradient = dissipation_.velocity_gradient(),
                                   .step = step});
  dissipation_.add_fluxes(balance_);
}

Rate& RightHandSide::evaluate_fluxes() {
  add_fluxes(0);
  balance_.close(*discretisation_);
  return rate_;
}

const Rate& RightHandSide::evaluate(double time, double step, std::span<const Consumer> consumers) {
  do {
    add_fluxes(step);
    power_ = sources_.add_to(balance_, rate_.electric, *discretisation_);
    balance_.close(*discretisation_, consumers.first(revises_rate_ ? 0 : consumers.size()));
    if (external_) {
      const auto timer = block_.timed(Phase::kSources);
      external_(block_, time, rate_);
    }
  } while (!discretisation_->protect(
      rate_, step, external_ || dissipation_.is_active() || sources_.are_active()));
  for (int i = 0; revises_rate_ && i < std::ssize(consumers); ++i)
    consumers[i].take(block_.loop(), rate_.fluid[i]);
  return rate_;
}

}  // namespace mhdbench
