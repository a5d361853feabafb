#pragma once

#include <algorithm>

#include "solver/mesh/array.hpp"

namespace mhdbench {

/// The indices that a kernel visits, and how its loops nest.
///
/// On the host, kernels hold consecutive cells along `lanes` in a vector, whichever loop is
/// innermost, and round that range up to whole vectors. So every cell sees the same operations.
/// Elsewhere they visit exactly the box, in no order.
struct Loop {
  Box box;
  std::array<Axis, 3> order = kAxes;  ///< Along a line, across lines, and across sheets.
  Axis lanes = kX;                    ///< The axis along which the fields are contiguous.
  Place place = Place::kHost;         ///< Where the fields live, and so where the kernel runs.

  [[nodiscard]] Loop over(const Box& other) const { return {other, order, lanes, place}; }
  [[nodiscard]] Loop with(Axis axis, Index first, Index last) const {
    return over(box.with(axis, first, last));
  }

  /// Interface i lies between the cells i and i + 1. On the host, a sweep hands each result on to
  /// the next interface. So one that needs results from interface `first` on starts here: a vector
  /// early along the lanes, else a layer. What it writes before `first` is meaningless and lands in
  /// the halo.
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
