#include "solver/fluxes/linear_points.hpp"

#include "solver/device/strands.hpp"
#include "solver/fluxes/outflow_rim.hpp"
#include "solver/kernels/convolve.hpp"

namespace mhdbench {

LinearPoints::LinearPoints(const Solution& solution)
    : solution_(solution),
      block_(solution.block()),
      halo_(block_),
      filter_(block_),
      to_points_(stencils::transformation(Towards::kPoints, solution.scheme().face_reach())),
      to_averages_(stencils::transformation(Towards::kAverages, solution.scheme().face_reach())),
      midpoint_(stencils::midpoint(solution.scheme().weno.radius,
                                   tuning_on(block_.grid(), solution.scheme()))),
      fluid_(block_.layout(), solution.physics().fluid_components()),
      magnetic_(block_.layout(), solution.physics().magnetic_components()),
      face_field_(block_.layout(), magnetic_.components()) {}

void LinearPoints::update() {
  const auto timer = block_.timed(Phase::kPointValues);
  const State& state = solution_.state();
  side_by_side(block_.place(), fluid_.components(), [&](int i) {
    filter_.apply(cube_of(to_points_), block_.cells(), state.fluid[i], fluid_[i]);
    const Parity parity = kFluidParities.at(i).with(Fit::kZeroPoints);
    for (const Axis axis : kAxes) fill_halo(axis, {fluid_[i], {&parity, 1}});
  });
  const std::array parities = cell_field_parities(solution_.physics());
  side_by_side(block_.place(), magnetic_.components(), [&](int i) {
    const Axis axis = kAxes[i];
    filter_.apply(product_of(axis, {}, to_points_), block_.faces(axis), state.magnetic[axis],
                  face_field_[axis]);
    fill_halo(axis, {face_field_[axis], {&kFaceFieldParities[axis], 1}});
    kernels::convolve({block_.loop(), axis, midpoint_, face_field_[axis], magnetic_[axis], false,
                       block_.period(axis)});
    for (const Axis across : {next(axis), previous(axis)})
      fill_halo(across, {magnetic_[axis], {&parities[axis], 1}});
  });
}

/// Where the flow is rough, the averages take the place of the point values.
void LinearPoints::visit(const Visitor& visitor) {
  if (const ShockSensor* sensor = solution_.sensor())
    sensor->fall_back_on_averages(block_.cells(), solution_.state(), fluid_[0], magnetic_[0]);
  visitor(block_.loop(), fluid(), magnetic());
}

void LinearPoints::average(View points, const Parity& parity, View averages, bool accumulate,
                           const Consumer* consumer) {
  filter_.fill_halo(cube_of(to_averages_), block_.cells(), {points, {&parity, 1}});
  const bool stored = accumulate || consumer == nullptr || block_.place() != Place::kHost;
  filter_.apply(cube_of(to_averages_), block_.cells(), points,
                {stored ? std::optional(averages) : std::nullopt, accumulate, consumer});
}

void LinearPoints::fill_halo(Axis axis, const HaloFields& fields) {
  if (block_.period(axis) == 0) halo_.fill(block_.cells(), axis, block_.halo(), fields);
}

}  // namespace mhdbench
