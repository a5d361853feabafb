#pragma once

#include "cases/metrics.hpp"
#include "solver/parallel/block.hpp"
#include "solver/state.hpp"

namespace mhdbench {

enum class Symmetry : std::uint8_t {
  kHalfTurn,  ///< About the axis along z through the centre of the box.
  kDiagonal,  ///< The exchange of x and y.
};

/// `asymmetry`: the largest difference of the density from its image, over the largest density.
/// There is none if the grid itself lacks the symmetry. Collective.
Metrics asymmetry(const Block& block, const State& state, Symmetry symmetry);

}  // namespace mhdbench
