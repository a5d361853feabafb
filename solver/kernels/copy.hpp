#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/stencils/continuation.hpp"

/// These kernels write exactly the loop's box.
namespace mhdbench::kernels {

struct Copy {
  Loop loop;
  int components;
  ConstView from;  ///< On the host it must be contiguous along the loop's lanes, as must `to`.
  View to;
};

void copy_fields(const Copy& arguments);

struct Fill {
  Loop loop;
  double value;
  View field;
};

void fill(const Fill& arguments);

struct Extension {
  Loop loop;
  ConstView nearest;  ///< Its strides may be zero or negative.
  double factor = 1;
  /// If this is not zero, the result is nearest + steps · (nearest − behind).
  double steps = 0;
  ConstView behind{};
  View to;
};

/// Continues a field beyond a boundary, as factor · nearest or by linear extrapolation. A zero
/// becomes +0, so that its sign cannot depend on which rank has mirrored it.
void extend(const Extension& arguments);

struct FittedExtension {
  Loop loop;  ///< The last layer inside the boundary.
  Axis axis;
  Index outwards;  ///< 1 or −1.
  Index depth;     ///< The number of layers to fill.
  const stencils::Continuation& stencil;
  View field;
};

/// Continues a field beyond a boundary with the weights of a polynomial fit.
void extend_by_fit(const FittedExtension& arguments);

}  // namespace mhdbench::kernels
