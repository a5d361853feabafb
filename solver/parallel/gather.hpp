#pragma once

#include <functional>
#include <vector>

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// Brings each rank the box of the whole grid that it wants, as a dense array with x fastest.
/// `wanted` gives any rank's box, which may be empty; `value` is asked for this rank's own cells
/// that others want, plane by plane for each of them. Collective.
std::vector<double> gather(const Block& block, const std::function<Box(int rank)>& wanted,
                           const std::function<double(const Index3& cell)>& value);

/// Fills `field` on each rank's cells from the root's dense array. Collective.
void scatter(const Block& block, std::span<const double> whole, View field);

}  // namespace mhdbench
