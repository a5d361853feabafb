#pragma once

#include <optional>

#include "solver/mesh/box.hpp"
#include "solver/mesh/grid.hpp"

namespace mhdbench {

/// The fewest cells that a rank needs along each axis that is split. Its halo must come from direct
/// neighbours, and it must own the cells that are fitted at a wall.
Index3 least_sides(const Grid& grid, Index halo);

/// The ranks along each axis that make the cheapest halos. Returns nothing if the grid is too small
/// for `ranks`.
///
/// An axis that is split leaves every rank the `least` cells. One that is not may have any size.
std::optional<Index3> find_split(const Index3& cells, const Index3& least, Index ranks);

/// As find_split, but throws an InputError that names the largest smaller number of ranks that
/// fits.
Index3 require_split(const Index3& cells, const Index3& least, Index ranks);

/// The largest number of ranks, up to `limit`, that can share the grid.
Index most_ranks(const Index3& cells, const Index3& least, Index limit);

bool split_fits(const Index3& cells, const Index3& least, const Index3& split);

/// The cells of the rank at `position` in the split. Sizes along an axis differ by one at most.
Box share_of(const Index3& cells, const Index3& split, const Index3& position);

}  // namespace mhdbench
