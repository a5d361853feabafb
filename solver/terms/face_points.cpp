#include "solver/terms/face_points.hpp"

#include "solver/kernels/convolve.hpp"

namespace mhdbench {

FacePoints::FacePoints(const Solution& solution)
    : block_(solution.block()),
      halo_(block_),
      filter_(block_),
      to_points_(stencils::transformation(Towards::kPoints, solution.scheme().cell_reach())),
      to_averages_(stencils::transformation(Towards::kAverages, solution.scheme().cell_reach())),
      midpoint_(stencils::midpoint(solution.scheme().weno.radius)) {}

/// The wave passes twice through the series to point values, where δ² is −4.
double FacePoints::largest_curvature(const Grid& grid, const Scheme& scheme) {
  double gain = 0;
  for (int n = 0; n <= scheme.cell_reach(); ++n)
    gain += to_double(stencils::kToPointSeries[n]) * std::pow(-4, n);
  const Vector3 per_length = per_axis([&](Axis axis) { return 1 / grid.resolution(axis); });
  return 4 * gain * gain * dot(per_length, per_length);
}

void FacePoints::to_centres(ConstView averages, View centres) {
  filter_.apply(cube_of(to_points_), block_.cells(), averages, centres);
}

void FacePoints::fill_halo(Axis normal, View centres) {
  halo_.fill(block_.cells(), normal, block_.halo(), {centres, {&kScalar, 1}});
}

void FacePoints::slope(Axis normal, double factor, ConstView centres, View faces) const {
  kernels::convolve({block_.loop(flux_faces(block_, normal)), normal,
                     stencils::differenced(to_points_, factor / block_.grid().spacing(normal)),
                     centres, faces});
}

void FacePoints::interpolate(Axis normal, ConstView centres, View faces) const {
  kernels::convolve({block_.loop(flux_faces(block_, normal)), normal, midpoint_,
                     centres.shifted(normal, -1), faces});
}

void FacePoints::average_along(Axis normal, ConstView centres, View lines) const {
  kernels::convolve({block_.loop(), normal, to_averages_, centres, lines});
}

void FacePoints::transform_flux(Towards direction, Axis normal, View from, View to) {
  const SeparableFilter::Stencils across =
      product_of(normal, {}, direction == Towards::kPoints ? to_points_ : to_averages_);
  const Box faces = flux_faces(block_, normal);
  filter_.fill_halo(across, faces, {from, {&kPolarVector[normal], 1}});
  filter_.apply(across, faces, from, to);
}

}  // namespace mhdbench
