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
  if (memory_.data() == nullptr) return;  // It has only been counted.
  double* const origin = memory_.data() - first * copies;
  marks_ = {origin, along(axis, grid.active(axis) ? copies : 0), values};
  if (!grid.bounded(axis) || grid.boundaries[axis] != Boundary::kOutflow) return;

  // The kink at the boundary shows as far as the stencils reach, and fades beyond.
  const Index width = 2 * block.halo();
  const Index offset = block.global({})[axis];
  for (const int centred : {0, 1}) {
    const auto mark = [&](Index from, Index until) {
      const Box run{{std::max(from, first) * copies, 0, 0}, {std::min(until, end) * copies, 1, 1}};
      if (run.extent()[kX] > 0)
        kernels::fill(
            {{.box = run, .place = block.place()}, 1, {origin + centred * values, {1, 0, 0}}});
    };
    mark(first, width - offset);
    mark(grid.cells[axis] - centred - width - offset + 1, end);
  }
}

}  // namespace mhdbench
