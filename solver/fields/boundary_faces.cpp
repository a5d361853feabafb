#include "solver/fields/boundary_faces.hpp"

#include <fmt/format.h>

#include "solver/errors.hpp"
#include "solver/parallel/halo.hpp"

namespace mhdbench {

double scaled_divergence(const Grid& grid, const FaceFields& b, const Index3& cell) {
  const double smallest = grid.smallest_spacing();
  return dot(per_axis([&](Axis axis) { return smallest / grid.spacing(axis); }),
             per_axis([&](Axis axis) { return b[axis](cell + along(axis, 1)) - b[axis](cell); }));
}

void derive_upper_faces(const Block& block, State& state) {
  const Grid& grid = block.grid();
  FaceFields& b = state.magnetic;
  if (b.components() == 0 || grid.periodic()) return;
  const Box cells = block.cells();
  HaloExchange halo(block);
  for (const Axis axis : kAxes) {
    // As a field of the cells, it is continued with its last value, and keeps its first.
    halo.fill(cells, axis, 1, {b[axis], std::span(&kScalar, 1)});
    if (!block.at_upper_end(axis) || grid.boundaries[axis] != Boundary::kWall) continue;
    for_each_index(cells.layer(axis, cells.end[axis]),
                   [&](const Index3& face) { b[axis](face) = 0; });
  }
  for_each_index(cells, [&](const Index3& cell) {
    const Triple<bool> open = per_axis([&](Axis axis) {
      return block.at_upper_end(axis) && grid.boundaries[axis] == Boundary::kOutflow &&
             cell[axis] + 1 == cells.end[axis];
    });
    const auto faces = static_cast<double>(std::ranges::count(open, true));
    if (faces == 0) return;
    const double share = scaled_divergence(grid, b, cell) / (faces * grid.smallest_spacing());
    for (const Axis axis : kAxes) {
      if (open[axis]) b[axis](cell + along(axis, 1)) -= share * grid.spacing(axis);
    }
  });
}

void require_field_along_walls(const Block& block, const State& state) {
  const Grid& grid = block.grid();
  const FaceFields& b = state.magnetic;
  for (const Axis axis : kAxes) {
    if (b.components() == 0 || !grid.bounded(axis) || grid.boundaries[axis] != Boundary::kWall) {
      continue;
    }
    double field = 0;
    double across = 0;
    for_each_index(block.cells(), [&](const Index3& cell) {
      field = std::max(field, norm(per_axis([&](Axis i) { return b[i](cell); })));
      const Index place = block.global(cell)[axis];
      if (place == 0) across = std::max(across, std::abs(b[axis](cell)));
      // The upper face has been set to zero, so what crossed it shows as a divergence.
      if (place + 1 == grid.cells[axis]) {
        across = std::max(across, std::abs(scaled_divergence(grid, b, cell)));
      }
    });
    field = block.ranks().max(field);
    across = block.ranks().max(across);
    constexpr double kRoundOff = 1e-11;
    if (across > kRoundOff * field) {
      throw InputError(fmt::format(
          "b_{0} reaches {1:.3g} on a wall, which no field line may cross; choose periodic or "
          "outflow for boundary_{0}, or a field along the wall",
          name_of(axis), across));
    }
  }
}

}  // namespace mhdbench
