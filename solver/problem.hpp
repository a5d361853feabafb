#pragma once

#include <optional>

#include "solver/forcing/settings.hpp"
#include "solver/rhs/right_hand_side.hpp"

namespace mhdbench {

/// All that defines a run, but for its initial state.
struct Problem {
  Grid grid;
  Physics physics;
  Scheme scheme;
  double end_time = 0;
  std::optional<Forcing> forcing;
  std::optional<SteadyForce> steady_force;  ///< Not together with random forcing.
  ExternalSource source;
  /// The ranks along each axis. Results do not depend on it; by default the cheapest is chosen.
  std::optional<Index3> split;
};

/// Throws an InputError that says what is wrong with the problem, if anything is.
void validate(const Problem& problem);

/// The bytes that all ranks together need to run the problem, to within about a tenth.
double memory_estimate(const Problem& problem, const Index3& split);

}  // namespace mhdbench
