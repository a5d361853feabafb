#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/stencils/line.hpp"

namespace mhdbench::kernels {

struct Separable {
  Loop loop;  ///< Not on the host, where SeparableFilter makes one pass at a time.
  Triple<const stencils::Line*> stencils;  ///< Null along the axes that have no pass.
  Index3 periods;                          ///< See Block::period().
  ConstView from;
  View to;
  bool accumulate = false;  ///< Add to `to`. This needs a pass along the lanes.
};

/// Applies a stencil along each axis in turn, from z to x.
void filter_separably(const Separable& arguments);

}  // namespace mhdbench::kernels
