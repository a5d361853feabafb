#pragma once

#include "solver/fields/given_state.hpp"
#include "solver/parallel/block.hpp"
#include "solver/state.hpp"

/// The field on the faces at the ends of the grid. The state must have the block's layout.
namespace mhdbench {

/// Sets b on the faces at the upper ends from the cells' lower faces, so that ∇·b = 0. On a wall
/// with free slip it is zero. In a corner cell, each face starts from its continued or `given`
/// value, and the correction is split equally between the faces. Collective.
void derive_upper_faces(const Block& block, State& state, const GivenState& given = {},
                        double time = 0);

/// Throws InputError if field lines cross a wall. Call it after derive_upper_faces(). Collective.
void require_field_along_walls(const Block& block, const State& state);

/// ∇·b of a cell, times the grid's smallest spacing. It needs the cell's upper faces.
double scaled_divergence(const Grid& grid, const FaceFields& b, const Index3& cell);

}  // namespace mhdbench
