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

/// Fills `width` layers of halo on each side of `box`, unless another rank supplies that side.
/// Along `axis` the box must start at 0 and span the block.
///
/// A staggered field has a value on the boundary itself, at the upper end too; on a wall that value
/// is zero if the field is odd. Beyond an outflow boundary the field is extrapolated linearly, so
/// that its difference, like every field of the cells, keeps its last value. For the ends that take
/// a fit, see Block::is_fitted() and stencils::Continuation.
void apply_boundary(const Block& block, const Box& box, Axis axis, Index width,
                    const HaloFields& fields);

}  // namespace mhdbench
