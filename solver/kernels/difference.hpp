#pragma once

#include "solver/mesh/loop.hpp"

namespace mhdbench::kernels {

struct Difference {
  Loop loop;  ///< Over interfaces along `axis`, in the order of a sweep.
  Axis axis;
  double factor;
  bool accumulate;  ///< Add to `cells` instead of replacing them.
  ConstView faces;
  View carry;  ///< Collapsed along `axis`. It keeps the last face's value between calls.
  View cells;
};

/// factor · (upper face − lower face): a term of a divergence or a gradient.
void difference(const Difference& arguments);

}  // namespace mhdbench::kernels
