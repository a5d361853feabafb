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

/// Fills the layers deeper than `first`, down to `until`.
void mirror(const End& end, Index first, Index until, bool odd, bool on_faces) {
  if (first >= end.deepest) return;
  kernels::extend({.loop = end.layers(first, until),
                   .nearest = end.remapped(2 * end.last + (on_faces ? 0 : end.outwards), -1),
                   .factor = odd ? -1.0 : 1.0,
                   .to = end.field});
}

void clear_last_layer(const End& end) {
  kernels::extend({.loop = end.layers(-1, 0), .nearest = end.field, .factor = 0, .to = end.field});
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

/// A wall is a perfect conductor with or without slip, so E and j have the same parity on both.
bool is_odd(const Parity& parity, Axis axis, Boundary boundary) {
  if (boundary != Boundary::kWall && boundary != Boundary::kNoSlip) return false;
  const bool is_axial = parity.odd_without_slip && std::ranges::count(parity.odd, true) == 2;
  return boundary == Boundary::kWall || is_axial ? parity.odd[axis] : parity.odd_without_slip;
}

void continue_field(const Block& block, const Box& box, Axis axis, Index width, View field,
                    const Parity& parity) {
  const bool on_faces = parity.staggered == axis;
  const Index upper_face = on_faces ? 1 : 0;
  const Loop loop = block.loop(box);
  const std::array ends{
      End{loop, axis, field, 0, -1, width},
      End{loop, axis, field, box.end[axis] - 1 + upper_face, 1, width - upper_face}};
  std::array<bool, 2> mirrored{};
  std::array<bool, 2> odd{};
  for (const int i : {0, 1}) {
    if (!block.at_end(axis, kAxisEnds[i])) continue;
    const End& end = ends[i];
    const Boundary boundary = block.grid().boundary(axis, kAxisEnds[i]);
    odd[i] = is_odd(parity, axis, boundary);
    const bool tied = parity.line_tied && boundary == Boundary::kNoSlip && !parity.odd[axis];
    if (block.is_fitted(axis, kAxisEnds[i]) && parity.fit != Fit::kNone && !tied) {
      kernels::extend_by_fit({end.layers(-1, 0), axis, end.outwards, end.deepest,
                              stencils::continuation(block.halo(), odd[i], on_faces, parity.fit),
                              field});
    } else if (boundary == Boundary::kWall || boundary == Boundary::kNoSlip) {
      mirrored[i] = true;
      if (odd[i] && on_faces) clear_last_layer(end);
    } else {
      on_faces ? continue_straight(end) : repeat_last_layer(end);
    }
  }
  // Mirrors work outwards one box at a time, since the image of a thin box includes the halo of its
  // other end.
  for (Index done = 0; done < width; done += box.end[axis]) {
    for (const int i : {0, 1}) {
      if (mirrored[i]) mirror(ends[i], done, done + box.end[axis], odd[i], on_faces);
    }
  }
}

}  // namespace

void apply_boundary(const Block& block, const Box& box, Axis axis, Index width,
                    const HaloFields& fields) {
  if (!block.grid().bounded(axis)) {
    if (block.split()[axis] == 1) wrap(block.loop(box), axis, width, fields);
    return;
  }
  for (int i = 0; i < fields.components(); ++i)
    continue_field(block, box, axis, width, fields.view[i], fields.parities[i]);
}

}  // namespace mhdbench
