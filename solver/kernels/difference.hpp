#pragma once

#include "solver/mesh/loop.hpp"

namespace mhdbench::kernels {

struct Difference {
  Loop loop;  ///< A slab: its middle axis is the normal, along which it is part of a sweep.
  int reach;  ///< Of the transformation to face averages; 0 if `points` are averages already.
  double factor;
  bool accumulate;  ///< Add to `cells` instead of replacing them.
  ConstView points;
  View carry;  ///< Collapsed along the normal; holds the sweep's place between calls.
  View cells;
};

/// factor · (upper face − lower face) of the face averages: a term of a divergence or a gradient.
void difference(const Difference& arguments);

}  // namespace mhdbench::kernels
