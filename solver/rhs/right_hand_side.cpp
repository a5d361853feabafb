#include "solver/rhs/right_hand_side.hpp"

namespace mhdbench {

RightHandSide::RightHandSide(const Solution& solution, const Force& force, ExternalSource external)
    : block_(solution.block()),
      rate_(block_.sweep_layout(), solution.physics()),
      pending_(block_.sweep_layout(), solution.physics().magnetic),
      sweeps_{{{solution, kX}, {solution, kY}, {solution, kZ}}},
      dissipation_(solution),
      sources_(solution, force),
      external_(std::move(external)) {}

const Rate& RightHandSide::evaluate(double time) {
  const SweepFields fields{.rate = rate_,
                           .pending = pending_,
                           .resistive_field = dissipation_.resistive_field(),
                           .velocity_gradient = dissipation_.velocity_gradient()};
  for (FaceSweep& sweep : sweeps_) sweep.run(fields);
  dissipation_.add_to(rate_.fluid);
  sources_.add_to(rate_);
  if (external_) {
    const auto timer = block_.timed(Phase::kSources);
    external_(block_, time, rate_);
  }
  return rate_;
}

}  // namespace mhdbench
