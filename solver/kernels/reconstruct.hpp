#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/stencils/weno_settings.hpp"

namespace mhdbench::kernels {

struct Reconstruct {
  Loop loop;  ///< Over interfaces along `axis`, in the order of a sweep (see sweep_start).
  Axis axis;
  Weno weno;
  ConstView averages;
  View carry;  ///< Collapsed along `axis`. It keeps the last cell's upper value between calls.
  View left;
  View right;
};

/// WENO reconstruction of one field to both sides of each interface.
void reconstruct(const Reconstruct& arguments);

}  // namespace mhdbench::kernels
