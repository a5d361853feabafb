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

  /// The eigenvalue, in size, that the difference of slope() has for the shortest wave.
  static double largest_curvature(const Grid& grid, const Scheme& scheme);

  /// From cell averages with their halo to the cells' centres.
  void to_centres(ConstView averages, View centres);
  /// Fills the halo of a scalar field of the cells along one axis. The next three need that.
  void fill_halo(Axis normal, View centres);
  /// factor · the derivative along the normal, at the centres of the faces.
  void slope(Axis normal, double factor, ConstView centres, View faces) const;
  void interpolate(Axis normal, ConstView centres, View faces) const;
  /// The averages along the lines that cross each cell in the direction of the normal.
  void average_along(Axis normal, ConstView centres, View lines) const;

  /// Between the values of a flux at the centres of the faces and its averages over them.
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
