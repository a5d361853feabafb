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
  /// Face averages of E along the edge, on either side. They are components of one array, or
  /// the same one.
  ConstView left_electric;
  ConstView right_electric;
  ConstView face_speed;
  ConstView normal_field;
  View carry;  ///< Two components, collapsed along `across`.
  View electric;
  View pending;          ///< Two components, which keep the first share until the second arrives.
  bool is_first = true;  ///< Of the two shares.
};

/// Reconstruction to the edges, and with the second share the edge field.
void add_edge_share(const EdgeShare& arguments);

}  // namespace mhdbench::kernels
