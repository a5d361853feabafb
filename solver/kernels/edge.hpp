#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/stencils/weno_settings.hpp"

namespace mhdbench::kernels {

/// Four faces meet at an edge, two of each normal. A share is the contribution of the two faces of
/// one normal to the electric field on the edge.
struct EdgeShare {
  Loop loop;  ///< Over interfaces along `across`, in the order of a sweep (see sweep_start).
  Axis normal;
  Axis across;  ///< The axis along which the two faces lie side by side.
  Weno weno;
  /// Face averages of the component of E along the edge, on the two sides of each face. The two
  /// views are components of one array, and may be the same component.
  ConstView left_electric;
  ConstView right_electric;
  ConstView face_speed;
  ConstView normal_field;
  View carry;  ///< Two components, collapsed along `across`.
  View electric;
  View pending;          ///< Two components, which keep the first share until the second arrives.
  bool is_first = true;  ///< Whether this is the first of the two shares.
};

/// Reconstructs from the faces to the edges. With the second share, it completes the electric field
/// on the edges.
void add_edge_share(const EdgeShare& arguments);

}  // namespace mhdbench::kernels
