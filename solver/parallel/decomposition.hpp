#pragma once

#include <optional>

#include "solver/mesh/box.hpp"

namespace mhdbench {

/// The ranks along each axis that make the cheapest halos, if `ranks` can share the grid at all.
///
/// An axis that is split must leave every rank at least `halo` cells, so that halos come from
/// direct neighbours. An axis that one rank owns whole may have any size.
std::optional<Index3> find_split(const Index3& cells, Index halo, Index ranks);

/// As find_split, but throws an InputError that names the rank counts that would do.
Index3 require_split(const Index3& cells, Index halo, Index ranks);

/// The largest number of ranks, up to `limit`, that can share the grid.
Index most_ranks(const Index3& cells, Index halo, Index limit);

bool split_fits(const Index3& cells, Index halo, const Index3& split);

/// The cells of the rank at `position` in the split. Sizes along an axis differ by one at most.
Box share_of(const Index3& cells, const Index3& split, const Index3& position);

}  // namespace mhdbench
