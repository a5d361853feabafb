#pragma once

#include <array>

#include "cases/configuration.hpp"
#include "cases/riemann/waves.hpp"

namespace mhdbench {

/// Two uniform states side by side.
struct TubeStates {
  riemann::Medium medium;
  std::array<riemann::Gas, 2> gas;
  double lower = 0;
  double jump = 0.5;
  double length = 1;
  bool mirrored = false;  ///< Whether to reflect the problem about the middle of the tube.
};

/// The tube lies along the axis that has the most cells. The case is an ExactCase if the states
/// have one regular solution.
std::unique_ptr<Case> make_tube(const Configuration& configuration, const TubeStates& states);

}  // namespace mhdbench
