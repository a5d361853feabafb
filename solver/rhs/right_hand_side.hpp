#pragma once

#include <functional>

#include "solver/rhs/dissipation.hpp"
#include "solver/rhs/face_sweep.hpp"
#include "solver/rhs/sources.hpp"

namespace mhdbench {

/// Adds a given function of space and time to the rate: cell averages on the block's cells, and
/// edge averages of an electric field on edges_of(block).
using ExternalSource = std::function<void(const Block&, double time, Rate&)>;

/// The time derivative of a Solution, with the working memory that it takes.
class RightHandSide {
 public:
  RightHandSide(const Solution& solution, const Force& force, ExternalSource external);

  /// The solution must be complete. The result holds until the next call. Collective.
  const Rate& evaluate(double time);

 private:
  const Block& block_;
  Rate rate_;
  PendingEdges pending_;
  std::array<FaceSweep, 3> sweeps_;
  Dissipation dissipation_;
  Sources sources_;
  ExternalSource external_;
};

}  // namespace mhdbench
