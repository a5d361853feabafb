#pragma once

#include "cases/support/exact_case.hpp"

namespace mhdbench {

/// The errors of the stored variables around the largest one. The first columns are the coordinates
/// along the active axes, and each further one is named for its variable.
///
/// On a line or a thin grid, it is the line through the largest error, with every variable.
/// Otherwise it is the plane through it, with the variable that has it. On a fine grid, a row
/// stands for a block of cells and has their largest error. Collective, and whole on the root
/// alone.
Series error_map_of(const Block& block, const State& state, const ExactCase::Averages& truth);

}  // namespace mhdbench
