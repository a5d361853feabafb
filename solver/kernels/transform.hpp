#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/stencils/towards.hpp"

namespace mhdbench::kernels {

/// The transformation skips each axis along which `from` is collapsed. The loop's innermost axis
/// may be collapsed only if the other transformed axes are too.
struct Transform {
  Loop loop;
  Towards direction;
  int reach;  ///< In cells to each side, from 0 to 4. The order is 2·reach + 2.
  int components;
  ConstView from;
  View to;
  bool accumulate = false;  ///< Add to `to` instead of replacing it.
  Index3 periods{};         ///< See Block::face_period().
};

/// A transform_faces() that another kernel makes as it reads its input. On the host the reach must
/// be 0, which means that there is none.
struct FaceTransformation {
  int reach = 0;
  Index3 periods{};  ///< See Block::face_period().
};

/// Converts between face averages and the point values at the faces' centres. The faces extend
/// along the innermost and the outermost axis of the loop.
void transform_faces(const Transform& arguments);

/// Converts between cell averages and the point values at the cells' centres. The loop must have
/// the block's order of axes.
void transform_cells(const Transform& arguments);

}  // namespace mhdbench::kernels
