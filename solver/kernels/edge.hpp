#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/stencils/weno_settings.hpp"

namespace mhdbench::kernels {

/// Four faces meet at an edge, two of each normal. This is what the two of one normal contribute.
struct EdgeShare {
  Loop loop;  ///< Over interfaces along `across`, in the order of a sweep (see sweep_start).
  Axis normal;
  Axis across;  ///< The axis along which the two faces lie side by side.
  Weno weno;
  ConstView face_electric;  ///< Face averages of E along the edge, on the left and on the right.
  ConstView face_speed;
  ConstView normal_field;
  View carry;  ///< Two components, collapsed along `across`.
  View electric;
  View pending;  ///< Two components, which keep the first share until the second arrives.
};

/// Reconstruction to the edges, and the two-dimensional Rusanov solver. Call it for the lower
/// normal, then for the higher.
void add_edge_share(const EdgeShare& arguments);

}  // namespace mhdbench::kernels
