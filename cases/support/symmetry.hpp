#pragma once

#include "cases/metrics.hpp"
#include "solver/parallel/block.hpp"
#include "solver/state.hpp"

namespace mhdbench {

enum class Symmetry : std::uint8_t {
  kHalfTurn,  ///< About the axis along z through the centre of the box.
  kDiagonal,  ///< The exchange of x and y.
};

/// `asymmetry` is the largest difference between the density and its image, divided by the largest
/// density. It is left out if the grid itself lacks the symmetry. Collective.
Metrics asymmetry(const Block& block, const State& state, Symmetry symmetry);

}  // namespace mhdbench
