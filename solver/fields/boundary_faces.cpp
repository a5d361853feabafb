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

void derive_upper_faces(const Block& block, State& state, const GivenState& given, double time) {
  const Grid& grid = block.grid();
  FaceFields& b = state.magnetic;
  if (b.components() == 0 || grid.periodic()) return;
  const Box cells = block.cells();
  const auto ends_with = [&](Axis axis, Boundary boundary) {
    return block.at_upper_end(axis) && grid.boundary(axis, AxisEnd::kUpper) == boundary;
  };
  HaloExchange halo(block);
  for (const Axis axis : kAxes) {
    // b is continued like a field of the cells, so an upper face starts from the face below it.
    halo.fill(cells, axis, 1, {b[axis], std::span(&kScalar, 1)});
    const Box layer = cells.layer(axis, cells.end[axis]);
    if (ends_with(axis, Boundary::kWall)) {
      for_each_index(layer, [&](const Index3& face) { b[axis](face) = 0; });
    } else if (ends_with(axis, Boundary::kGiven) && given.set) {
      const Index3 origin = -1 * block.global({});
      given.set(
          layer.moved(block.global({})), time,
          {state.fluid[0].shifted(origin), b[0].shifted(origin), state.scalars[0].shifted(origin)});
    }
  }
  for_each_index(cells, [&](const Index3& cell) {
    const Triple<bool> open = per_axis([&](Axis axis) {
      return block.at_upper_end(axis) && !ends_with(axis, Boundary::kWall) &&
             cell[axis] + 1 == cells.end[axis];
    });
    const auto faces = static_cast<double>(std::ranges::count(open, true));
    if (faces == 0) return;
    const double correction = scaled_divergence(grid, b, cell) / (faces * grid.smallest_spacing());
    for (const Axis axis : kAxes) {
      if (open[axis]) b[axis](cell + along(axis, 1)) -= correction * grid.spacing(axis);
    }
  });
}

void require_field_along_walls(const Block& block, const State& state) {
  const Grid& grid = block.grid();
  const FaceFields& b = state.magnetic;
  for (const Axis axis : kAxes) {
    if (b.components() == 0 || !grid.has_boundary(axis, Boundary::kWall)) continue;
    const auto is_wall = [&](AxisEnd end) { return grid.boundary(axis, end) == Boundary::kWall; };
    double field = 0;
    double across = 0;
    for_each_index(block.cells(), [&](const Index3& cell) {
      field = std::max(field, norm(per_axis([&](Axis i) { return b[i](cell); })));
      const Index place = block.global(cell)[axis];
      if (place == 0 && is_wall(AxisEnd::kLower))
        across = std::max(across, std::abs(b[axis](cell)));
      // The upper face has been set to zero, so what crossed it shows as a divergence.
      if (place + 1 == grid.cells[axis] && is_wall(AxisEnd::kUpper)) {
        across = std::max(across, std::abs(scaled_divergence(grid, b, cell)));
      }
    });
    field = block.ranks().max(field);
    across = block.ranks().max(across);
    constexpr double kRoundOff = 1e-11;
    if (across > kRoundOff * field) {
      throw InputError(fmt::format(
          "b_{0} reaches {1:.3g} on a wall, which no field line may cross; choose periodic, "
          "outflow or no-slip for boundary_{0}, or a field along the wall",
          name_of(axis), across));
    }
  }
}

}  // namespace mhdbench
