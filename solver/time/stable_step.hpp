#pragma once

#include "solver/solution.hpp"

namespace mhdbench {

struct StepLimit {
  double step;
  /// About the time in which the fastest process changes the longest wave appreciably.
  double time_scale;
};

/// The largest step that the scheme's stability numbers allow for this solution. Collective.
StepLimit stable_step(const Solution& solution);

}  // namespace mhdbench
