#include "solver/fluxes/outflow_rim.hpp"

namespace mhdbench {

OutflowRim::OutflowRim(const Block& block, Axis axis)
    : axis_(axis),
      copies_(axis == block.loop().lanes ? 1 : kMaxLanes),
      stride_(block.grid().active(axis) ? copies_ : 0) {
  const Grid& grid = block.grid();
  const bool open = grid.bounded(axis) && grid.boundaries[axis] == Boundary::kOutflow;
  // The kink at the boundary shows as far as the stencils reach, and fades beyond.
  const Index width = 2 * block.halo();
  for (const Index centred : {0, 1}) {
    for (Index i = -kMaxLanes; i < block.cells().end[axis] + 2 * kMaxLanes; ++i) {
      const Index below = block.global(along(axis, i))[axis];
      const bool near = std::min(below, grid.cells[axis] - centred - below) < width;
      marks_[centred].insert(marks_[centred].end(), copies_, open && near ? 1 : 0);
    }
  }
}

}  // namespace mhdbench
