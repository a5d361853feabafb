#pragma once

#include "solver/mesh/array.hpp"

namespace mhdbench {

/// The indices that a kernel visits, and how its loops nest.
///
/// Kernels always hold consecutive x in the lanes of a vector, whichever loop is innermost, and
/// round the range of x up to whole vectors. So every cell sees the same operations.
struct Loop {
  Box box;
  std::array<Axis, 3> order = kAxes;  ///< Along a line, across lines, and across sheets.

  [[nodiscard]] Loop with(Axis axis, Index first, Index last) const {
    return {box.with(axis, first, last), order};
  }
};

/// Interface i lies between the cells i and i + 1. A sweep hands each result on to the next
/// interface, so one that needs results from interface −1 on starts here: a vector early along x,
/// else a layer. What it writes before interface −1 is meaningless and lands in the halo.
constexpr Index sweep_start(Axis axis) { return axis == kX ? -kMaxLanes : -2; }

}  // namespace mhdbench
