#pragma once

#include "solver/fields/solution.hpp"

namespace mhdbench {

/// The largest step that the scheme's stability numbers allow for this solution. Collective.
double stable_step(const Solution& solution);

}  // namespace mhdbench
