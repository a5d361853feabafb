#pragma once

#include "solver/kernels/transform.hpp"

namespace mhdbench::kernels {

struct Difference {
  Loop loop;  ///< Over interfaces along `axis`, in the order of a sweep.
  Axis axis;
  double factor;
  bool accumulate;  ///< Add to `cells` instead of replacing them.
  ConstView faces;
  View carry;  ///< Collapsed along `axis`. It keeps the last face's value between calls.
  View cells;
  FaceTransformation to_averages{};  ///< If the faces hold point values.
};

/// factor · (upper face − lower face): a term of a divergence or a gradient.
void difference(const Difference& arguments);

struct Differences {
  Loop loop;
  Vector3 factor;
  bool accumulate;          ///< Add to `cells` instead of replacing them.
  Triple<ConstView> faces;  ///< The cells' lower faces. A null view has no term.
  View cells;
};

/// The terms of difference() for up to three normals in one pass, from x to z.
void add_differences(const Differences& arguments);

}  // namespace mhdbench::kernels
