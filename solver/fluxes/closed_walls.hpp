#pragma once

#include "solver/mesh/fields.hpp"
#include "solver/parallel/block.hpp"

/// A mirror lets nothing through a wall, by symmetry. At a wall that takes a fit instead, the
/// fluxes vanish only to the truncation error, so these functions set them to zero.
namespace mhdbench {

/// Closes the walls to the flux of one of the fluid's variables; pass kDensity for a scalar. The
/// flux of normal momentum is kept, and at a no-slip wall so is that of tangential momentum.
/// `faces` may be any part of the block's faces, where index i is the lower face of cell i.
void close_walls(const Block& block, int variable, Axis normal, const Box& faces, View flux);

/// Sets the electric field along the fitted walls to zero.
void close_walls(const Block& block, EdgeFields& electric);

}  // namespace mhdbench
