#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/stencils/towards.hpp"

namespace mhdbench::kernels {

/// Axes along which `from` is collapsed drop out; the innermost must be the last to do so.
struct Transform {
  Loop loop;
  Towards direction;
  int reach;  ///< In cells to each side, from 0 to 4. The order is 2·reach + 2.
  int components;
  ConstView from;
  View to;
  bool accumulate = false;  ///< Add to `to` instead of replacing it.
};

/// Between face averages and the point values at the faces' centres. The faces extend along the
/// innermost and the outermost axis of the loop.
void transform_faces(const Transform& arguments);

/// Between cell averages and the point values at the cells' centres. The loop is the block's.
void transform_cells(const Transform& arguments);

}  // namespace mhdbench::kernels
