#pragma once

#include <span>

#include "solver/mesh/parity.hpp"
#include "solver/parallel/block.hpp"

namespace mhdbench {

/// Consecutive components of a view, with the parity of each.
struct HaloFields {
  View view;
  std::span<const Parity> parities;

  [[nodiscard]] int components() const { return static_cast<int>(parities.size()); }
};

/// Fills those of the `width` layers on either side of `box` that no other rank supplies. Along
/// `axis` the box must start at 0 and span the block.
///
/// A staggered field has a value on the boundary itself, at the upper end too; on a wall an odd one
/// becomes zero. Beyond an outflow boundary it goes on in a straight line, so that its difference,
/// like every field of the cells, keeps its last value. For the ends that take a fit, see
/// Block::is_fitted() and stencils::Continuation.
void apply_boundary(const Block& block, const Box& box, Axis axis, Index width,
                    const HaloFields& fields);

}  // namespace mhdbench
