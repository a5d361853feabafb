#pragma once

#include <optional>
#include <vector>

#include "solver/mesh/triple.hpp"

namespace mhdbench {

/// Takes averages from one grid of a periodic box to another with at least as many cells along
/// each axis. Both arrays are dense, with x fastest; with a `normal` they lie on its lower faces.
///
/// Along the normal, it interpolates through the 2·radius nearest faces. Along the other axes, it
/// interpolates the integral of the averages in the same way, and differences that. So totals are
/// kept, and the fine divergence of a field on faces is the refined coarse one. The order is
/// 2·radius − 1, and a radius of 1 makes no new extrema.
std::vector<double> refined(std::vector<double> values, const Index3& from, const Index3& to,
                            std::optional<Axis> normal, int radius);

}  // namespace mhdbench
