#include "solver/fluxes/outflow_rim.hpp"

#include "solver/kernels/copy.hpp"

namespace mhdbench {

OutflowRim::OutflowRim(const Block& block, Axis axis) : axis_(axis) {
  const Grid& grid = block.grid();
  const Index first = -kMaxLanes;
  const Index end = block.cells().end[axis] + 2 * kMaxLanes;
  // A vector that lies across the axis needs a copy of the mark in each lane.
  const Index copies = axis == block.loop().lanes ? 1 : kMaxLanes;
  const Index values = (end - first) * copies;
  memory_ = Memory(block.place(), 2 * values);
  if (memory_.data() == nullptr) return;  // A MemoryCount allocates nothing.
  double* const origin = memory_.data() - first * copies;
  marks_ = {origin, along(axis, grid.active(axis) ? copies : 0), values};
  const auto has_rim = [&](AxisEnd which) {
    return grid.boundary(axis, which) == Boundary::kOutflow || block.is_fitted(axis, which);
  };

  // The kink at the boundary shows as far as the stencils reach, and fades beyond.
  const Index width = 2 * block.halo();
  const Box inside = block.unpadded_grid();
  for (const int centred : {0, 1}) {
    const auto mark = [&](Index from, Index until) {
      const Box run{{std::max(from, first) * copies, 0, 0}, {std::min(until, end) * copies, 1, 1}};
      if (run.extent()[kX] > 0)
        kernels::fill(
            {{.box = run, .place = block.place()}, 1, {origin + centred * values, {1, 0, 0}}});
    };
    if (has_rim(AxisEnd::kLower)) mark(first, inside.begin[axis] + width);
    if (has_rim(AxisEnd::kUpper)) mark(inside.end[axis] - centred - width + 1, end);
  }
}

Tuning tuning_on(const Grid& grid, const Scheme& scheme) {
  const bool has_rim = std::ranges::any_of(kAxes, [&](Axis axis) {
    return grid.active(axis) &&
           (grid.has_boundary(axis, Boundary::kOutflow) ||
            grid.has_boundary(axis, Boundary::kGiven) || grid.has_fitted_wall(axis));
  });
  return has_rim ? Tuning{} : scheme.tuning;
}

}  // namespace mhdbench
