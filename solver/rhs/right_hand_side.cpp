#include "solver/rhs/right_hand_side.hpp"

namespace mhdbench {

RightHandSide::RightHandSide(const Solution& solution)
    : rate_(solution.block().layout(), solution.physics()),
      sweeps_{{{solution, kX}, {solution, kY}, {solution, kZ}}} {
  if (!solution.physics().magnetic) return;
  for (Array& edges : pending_) edges = Array(solution.block().layout(), 2);
}

const Rate& RightHandSide::evaluate() {
  for (FaceSweep& sweep : sweeps_) sweep.run(rate_, pending_);
  return rate_;
}

}  // namespace mhdbench
