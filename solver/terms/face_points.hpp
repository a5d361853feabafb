#pragma once

#include "solver/blocking/separable_filter.hpp"
#include "solver/fluxes/balance.hpp"

namespace mhdbench {

/// The linear steps by which a term forms a flux from point values, at the scheme's order. All
/// fields have the block's layout, and those on faces lie on flux_faces(). Calls that take a
/// writable input fill its halo, and are collective.
class FacePoints {
 public:
  explicit FacePoints(const Solution& solution);

  /// The largest magnitude of an eigenvalue of the Laplacian that slope() and its difference form.
  /// It belongs to the shortest wave.
  static double largest_curvature(const Grid& grid, const Scheme& scheme);

  /// Transforms cell averages, which need their halo, to point values at the cells' centres.
  void to_centres(ConstView averages, View centres);
  /// Fills the halo of a scalar field of the cells along one axis. The next three functions need
  /// this halo.
  void fill_halo(Axis normal, View centres);
  /// factor · the derivative along the normal, at the centres of the faces.
  void slope(Axis normal, double factor, ConstView centres, View faces) const;
  void interpolate(Axis normal, ConstView centres, View faces) const;
  /// The averages along the lines that cross each cell in the direction of the normal.
  void average_along(Axis normal, ConstView centres, View lines) const;

  /// Transforms a flux between its values at the centres of the faces and its face averages.
  void transform_flux(Towards direction, Axis normal, View from, View to);

 private:
  const Block& block_;
  HaloExchange halo_;
  SeparableFilter filter_;
  stencils::Line to_points_;
  stencils::Line to_averages_;
  stencils::Line midpoint_;
};

}  // namespace mhdbench
