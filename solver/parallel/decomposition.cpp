#include "solver/parallel/decomposition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "solver/errors.hpp"
#include "solver/stencils/continuation.hpp"

namespace mhdbench {
namespace {

/// Halo cells for each cell of a block. Cutting x costs most, because it shortens the vectorised
/// rows and scatters the halo in memory; z is cut first.
double halo_cost(const Index3& cells, const Index3& split) {
  constexpr Vector3 kWeight{2.0, 1.01, 1.0};
  double cost = 0;
  for (const Axis axis : kAxes) {
    if (split[axis] == 1) continue;
    cost += kWeight[axis] * static_cast<double>(split[axis]) / static_cast<double>(cells[axis]);
  }
  return cost;
}

}  // namespace

Index3 least_sides(const Grid& grid, Index halo) {
  return per_axis([&](Axis axis) -> Index {
    return grid.has_fitted_wall(axis) ? stencils::fitted_cells(halo) : halo;
  });
}

bool split_fits(const Index3& cells, const Index3& least, const Index3& split) {
  return std::ranges::all_of(kAxes, [&](Axis axis) {
    return split[axis] == 1 || (split[axis] > 1 && cells[axis] / split[axis] >= least[axis]);
  });
}

std::optional<Index3> find_split(const Index3& cells, const Index3& least, Index ranks) {
  std::optional<Index3> best;
  double lowest = std::numeric_limits<double>::infinity();
  for (Index x = 1; x <= std::min(ranks, cells[kX]); ++x) {
    if (ranks % x != 0) continue;
    for (Index y = 1; y <= std::min(ranks / x, cells[kY]); ++y) {
      const Index3 split{x, y, ranks / (x * y)};
      if (product(split) != ranks || !split_fits(cells, least, split)) continue;
      if (const double cost = halo_cost(cells, split); cost < lowest) {
        lowest = cost;
        best = split;
      }
    }
  }
  return best;
}

Index most_ranks(const Index3& cells, const Index3& least, Index limit) {
  const Index3 finest =
      per_axis([&](Axis axis) { return std::max<Index>(cells[axis] / least[axis], 1); });
  Index ranks = std::clamp<Index>(limit, 1, product(finest));
  while (!find_split(cells, least, ranks)) --ranks;
  return ranks;
}

Index3 require_split(const Index3& cells, const Index3& least, Index ranks) {
  if (const auto split = find_split(cells, least, ranks)) return *split;
  throw InputError(fmt::format(
      "a {}x{}x{} grid is too small for {} ranks: this scheme needs at least {} cells a rank along "
      "each axis that is split. Use {} instead, or a larger grid",
      cells[kX], cells[kY], cells[kZ], ranks, std::ranges::max(least),
      most_ranks(cells, least, ranks)));
}

Box share_of(const Index3& cells, const Index3& split, const Index3& position) {
  const auto cut = [&](Index offset) {
    return per_axis(
        [&](Axis axis) { return cells[axis] * (position[axis] + offset) / split[axis]; });
  };
  return {cut(0), cut(1)};
}

}  // namespace mhdbench
