#pragma once

#include "solver/rhs/face_sweep.hpp"

namespace mhdbench {

/// The time derivative of a Solution, with the working memory that it takes.
class RightHandSide {
 public:
  explicit RightHandSide(const Solution& solution);

  /// The solution must be complete. The result holds until the next call. Collective.
  const Rate& evaluate();

 private:
  Rate rate_;
  PendingEdges pending_;
  std::array<FaceSweep, 3> sweeps_;
};

}  // namespace mhdbench
