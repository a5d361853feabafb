#pragma once

#include "solver/mesh/fields.hpp"
#include "solver/parallel/block.hpp"

/// A mirror lets nothing through a wall, by symmetry. At a wall that takes a fit instead, the
/// fluxes vanish only to the truncation error, so these functions set them to zero.
namespace mhdbench {

/// For the flux of one of the fluid's variables, or with kDensity for that of a scalar. A wall
/// takes only the normal momentum, and without slip the tangential one too. `faces` may be any part
/// of the block's faces, where index i is the lower face of cell i.
void close_walls(const Block& block, int variable, Axis normal, const Box& faces, View flux);

/// For the electric field along those walls.
void close_walls(const Block& block, EdgeFields& electric);

}  // namespace mhdbench
