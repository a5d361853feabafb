#pragma once

#include "cases/support/exact_case.hpp"

namespace mhdbench {

/// The errors of the stored variables around the largest one. The first columns are the coordinates
/// along the active axes, and each further one is named for its variable.
///
/// On a line or a thin grid, the map is the line through the largest error, with every variable.
/// Otherwise it is the plane through that error, with only the variable that has it. On a fine
/// grid, a row stands for several cells and holds their largest error. Collective. Only the root
/// gets the errors.
Series error_map_of(const Block& block, const State& state, const ExactCase::Averages& truth);

}  // namespace mhdbench
