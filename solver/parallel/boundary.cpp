#include "solver/parallel/boundary.hpp"

#include <algorithm>

#include "solver/kernels/copy.hpp"

namespace mhdbench {
namespace {

/// Works outwards one period at a time, since the halo may be wider than the box.
void wrap(const Loop& loop, Axis axis, Index width, const HaloFields& fields) {
  const Index period = loop.box.extent()[axis];
  for (Index done = 0; done < width; done += period) {
    const Index until = std::min(done + period, width);
    kernels::copy_fields({loop.with(axis, -until, -done), fields.components(),
                          fields.view.shifted(axis, period), fields.view});
    kernels::copy_fields({loop.with(axis, period + done, period + until), fields.components(),
                          fields.view.shifted(axis, -period), fields.view});
  }
}

/// One end of a field along an axis. A depth counts layers outwards from the last one inside.
struct End {
  Loop loop;
  Axis axis;
  View field;
  Index last;
  Index outwards;  ///< 1 or −1.
  Index deepest;   ///< The depth of the halo.

  /// The layers of the halo that are deeper than `first`, down to `until`.
  [[nodiscard]] Loop layers(Index first, Index until) const {
    until = std::min(until, deepest);
    return outwards > 0 ? loop.with(axis, last + first + 1, last + until + 1)
                        : loop.with(axis, last - until, last - first);
  }

  /// The view whose layer i is layer `origin` + `direction` · i of the field.
  [[nodiscard]] ConstView remapped(Index origin, Index direction) const {
    ConstView view = field.shifted(axis, origin);
    view.stride[axis] *= direction;
    return view;
  }
};

/// Works outwards one box at a time, since the image of a thin box includes that of its other end.
void mirror(std::span<const End> ends, Index cells, Index width, bool odd, bool on_faces) {
  for (const End& end : ends) {
    if (odd && on_faces)
      kernels::extend(
          {.loop = end.layers(-1, 0), .nearest = end.field, .factor = 0, .to = end.field});
  }
  for (Index done = 0; done < width; done += cells) {
    for (const End& end : ends) {
      if (done >= end.deepest) continue;
      kernels::extend({.loop = end.layers(done, done + cells),
                       .nearest = end.remapped(2 * end.last + (on_faces ? 0 : end.outwards), -1),
                       .factor = odd ? -1.0 : 1.0,
                       .to = end.field});
    }
  }
}

void repeat_last_layer(const End& end) {
  kernels::extend(
      {.loop = end.layers(0, end.deepest), .nearest = end.remapped(end.last, 0), .to = end.field});
}

void continue_straight(const End& end) {
  for (Index depth = 1; depth <= end.deepest; ++depth) {
    kernels::extend({.loop = end.layers(depth - 1, depth),
                     .nearest = end.remapped(end.last, 0),
                     .steps = static_cast<double>(depth),
                     .behind = end.remapped(end.last - end.outwards, 0),
                     .to = end.field});
  }
}

}  // namespace

void apply_boundary(const Block& block, const Box& box, Axis axis, Index width,
                    const HaloFields& fields) {
  const Boundary boundary = block.grid().boundaries[axis];
  const Loop loop = block.loop(box);
  if (boundary == Boundary::kPeriodic) {
    if (block.split()[axis] == 1) wrap(loop, axis, width, fields);
    return;
  }
  for (int i = 0; i < fields.components(); ++i) {
    const Parity& parity = fields.parities[i];
    const bool on_faces = parity.staggered == axis;
    const Index upper_face = on_faces ? 1 : 0;
    const std::array both{
        End{loop, axis, fields.view[i], 0, -1, width},
        End{loop, axis, fields.view[i], box.end[axis] - 1 + upper_face, 1, width - upper_face}};
    const std::span<const End> ends(both.begin() + (block.at_lower_end(axis) ? 0 : 1),
                                    both.begin() + (block.at_upper_end(axis) ? 2 : 1));
    if (boundary == Boundary::kWall) {
      mirror(ends, box.end[axis], width, parity.odd[axis], on_faces);
    } else {
      std::ranges::for_each(ends, on_faces ? continue_straight : repeat_last_layer);
    }
  }
}

}  // namespace mhdbench
