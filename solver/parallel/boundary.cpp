#include "solver/parallel/boundary.hpp"

#include <algorithm>

namespace mhdbench {
namespace {

/// Works outwards one period at a time, since the halo may be wider than the box.
void wrap(const Box& box, Axis axis, Index width, View field) {
  const Index period = box.extent()[axis];
  for (Index done = 0; done < width; done += period) {
    const Index until = std::min(done + period, width);
    copy(box.with(axis, -until, -done), 1, field.shifted(axis, period), field);
    copy(box.with(axis, period + done, period + until), 1, field.shifted(axis, -period), field);
  }
}

/// Sets layer `to` to `value(layer from, the layer next to it on the far side)`. A zero stays +0,
/// so that its sign cannot depend on which rank mirrored it.
template <class Value>
void set_layer(const Loop& loop, Axis axis, View field, Index to, Index from, Value value) {
  const Box layer = loop.box.layer(axis, to);
  const Index3 extent = layer.extent();
  auto [inner, middle, outer] = loop.order;
  if (inner == axis) std::swap(inner, extent[middle] > 1 ? middle : outer);
  const Index source = (from - to) * field.stride[axis];
  const Index beyond = source + (from < to ? -1 : 1) * field.stride[axis];
  const Index step = field.stride[inner];
  for (Index k = 0; k < extent[outer]; ++k) {
    for (Index j = 0; j < extent[middle]; ++j) {
      double* line = &field(layer.begin + along(middle, j) + along(outer, k));
      for (Index i = 0; i < extent[inner]; ++i, line += step) {
        *line = value(line[source], line[beyond]) + 0.0;
      }
    }
  }
}

}  // namespace

void apply_boundary(const Block& block, const Box& box, Axis axis, Index width, View field,
                    const Parity& parity) {
  const Boundary boundary = block.grid().boundaries[axis];
  if (boundary == Boundary::kPeriodic) {
    if (block.split()[axis] == 1) wrap(box, axis, width, field);
    return;
  }
  const bool wall = boundary == Boundary::kWall;
  const double sign = wall && parity.odd[axis] ? -1 : 1;
  const Index on_faces = parity.staggered == axis ? 1 : 0;
  const Index last = box.end[axis] - 1 + on_faces;
  // Outwards, since the mirror image of a thin box includes that of its other end.
  for (Index depth = on_faces > 0 && sign < 0 ? 0 : 1; depth <= width; ++depth) {
    const Index inside = wall ? depth - 1 + on_faces : 0;
    const double factor = depth == 0 ? 0 : sign;
    const auto set = [&](Index to, Index from) {
      if (wall || on_faces == 0) {
        set_layer(block.loop(box), axis, field, to, from,
                  [=](double a, double) { return factor * a; });
      } else {
        set_layer(block.loop(box), axis, field, to, from,
                  [=](double a, double b) { return a + static_cast<double>(depth) * (a - b); });
      }
    };
    if (block.at_lower_end(axis)) set(-depth, inside);
    if (block.at_upper_end(axis) && depth + on_faces <= width) set(last + depth, last - inside);
  }
}

}  // namespace mhdbench
