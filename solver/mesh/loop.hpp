#pragma once

#include <algorithm>

#include "solver/mesh/array.hpp"

namespace mhdbench {

/// The indices that a kernel visits, and how its loops nest.
///
/// On the host, a vector holds consecutive cells along `lanes`, whichever loop is innermost.
/// Kernels round that range up to whole vectors, so every cell sees the same operations. In other
/// places they visit exactly the box, in any order.
struct Loop {
  Box box;
  /// The axes from the innermost loop to the outermost. The first forms lines of cells, and the
  /// first two form planes, which are called sheets.
  std::array<Axis, 3> order = kAxes;
  Axis lanes = kX;             ///< The axis along which the fields are contiguous.
  Place place = Place::kHost;  ///< Where the fields live, and so where the kernel runs.

  [[nodiscard]] Loop over(const Box& other) const { return {other, order, lanes, place}; }
  [[nodiscard]] Loop with(Axis axis, Index first, Index last) const {
    return over(box.with(axis, first, last));
  }

  /// The index at which a sweep must start, to give results from interface `first` on. Interface i
  /// lies between the cells i and i + 1. On the host, each interface takes a value from the one
  /// before, so the sweep starts early: by a vector along the lanes, and by a layer along other
  /// axes. What it writes before `first` is meaningless and lands in the halo.
  [[nodiscard]] Index sweep_start(Axis axis, Index first = -1) const {
    if (place != Place::kHost) return first;
    return axis == lanes ? -kMaxLanes : first - 1;
  }
};

/// Calls `visit(piece)` for each run of up to `length` layers along an axis.
template <class Visit>
void for_each_piece(const Loop& loop, Axis axis, Index length, Visit visit) {
  const Index end = loop.box.end[axis];
  for (Index first = loop.box.begin[axis]; first < end; first += length) {
    visit(loop.with(axis, first, std::min(first + length, end)));
  }
}

}  // namespace mhdbench
