#include "solver/rhs/right_hand_side.hpp"

namespace mhdbench {

RightHandSide::RightHandSide(const Solution& solution, const Force& force, ExternalSource external)
    : block_(solution.block()),
      rate_(block_.sweep_layout(), solution.physics()),
      dissipation_(solution),
      sources_(solution, force),
      external_(std::move(external)) {
  if (solution.scheme().is_linear()) {
    linear_.emplace(solution);
  } else {
    weno_.emplace(solution);
  }
}

const Rate& RightHandSide::evaluate(double time) {
  if (linear_) linear_->run(sources_, dissipation_, rate_);
  if (weno_) weno_->run(dissipation_, rate_);
  dissipation_.add_to(rate_.fluid);
  if (weno_) sources_.add_to(rate_);
  const auto timer = block_.timed(Phase::kSources);
  power_ = sources_.power();
  if (external_) external_(block_, time, rate_);
  return rate_;
}

}  // namespace mhdbench
