#include "solver/problem.hpp"

#include <fmt/format.h>

#include "solver/errors.hpp"
#include "solver/forcing/ornstein_uhlenbeck.hpp"
#include "solver/parallel/decomposition.hpp"
#include "solver/stencils/rational.hpp"

namespace mhdbench {
namespace {

void require(bool condition, std::string_view what) {
  if (!condition) throw InputError(std::string(what));
}

void validate_scheme(const Scheme& scheme) {
  const Weno& weno = scheme.weno;
  require(weno.radius >= 1 && weno.radius <= stencils::kMaxRadius,
          "the WENO radius must be 1 to 5");
  require(weno.power >= 0 && std::isfinite(weno.power), "the WENO power must not be negative");
  require(weno.epsilon >= Weno::kSmallestEpsilon && weno.epsilon <= Weno::kLargestEpsilon,
          fmt::format("the WENO epsilon must lie between {:g} and {:g}", Weno::kSmallestEpsilon,
                      Weno::kLargestEpsilon));
  for (const int order : {scheme.face_transform_order, scheme.cell_transform_order}) {
    require(order >= 2 && order % 2 == 0 && order <= 2 * weno.radius,
            "a transformation's order must be even, and below that of the reconstruction");
  }
  require(!scheme.captures_shocks || (scheme.is_linear() && weno.radius >= 3),
          "capturing shocks needs the linear reconstruction, with a radius of 3 or more");
  require(scheme.method != nullptr, "the scheme needs a time integrator");
  require(scheme.courant > 0 && scheme.viscous_number > 0,
          "the Courant number and the viscous number must be positive");
}

void validate_physics(const Physics& physics) {
  require(!physics.has_energy() || physics.gamma > 1, "gamma must exceed 1");
  require(physics.has_energy() || physics.sound_speed > 0, "the sound speed must be positive");
  require(physics.viscosity >= 0 && physics.resistivity >= 0 && physics.cooling >= 0,
          "viscosity, resistivity and cooling must not be negative");
  require(physics.has_energy() || physics.cooling == 0,
          "an isothermal gas has no energy to cool; set cooling to 0");
  require(physics.conductivity >= 0 && physics.diffusivity >= 0,
          "conductivity and diffusivity must not be negative");
  require(physics.has_energy() || physics.conductivity == 0,
          "an isothermal gas has no heat to conduct; set conductivity to 0");
  require(physics.scalar_components() <= kMostScalars,
          fmt::format("a run can carry at most {} scalars", kMostScalars));
}

void validate_boundaries(const Problem& problem) {
  const Grid& grid = problem.grid;
  for (const Axis axis : kAxes) {
    const Boundary upper = grid.upper_boundaries[axis].value_or(grid.boundaries[axis]);
    require(!grid.active(axis) ||
                (grid.boundaries[axis] == Boundary::kPeriodic) == (upper == Boundary::kPeriodic),
            fmt::format("only one end along {0} is periodic; set both boundary_{0}_lower and "
                        "boundary_{0}_upper",
                        name_of(axis)));
    const Index least = least_sides_of(problem)[axis];
    require(
        !grid.has_fitted_wall(axis) || grid.cells[axis] >= least,
        fmt::format("a wall without slip, or one that holds up a stratified gas, needs at least {} "
                    "cells along {}; take a finer grid",
                    least, name_of(axis)));
  }
  require(!grid.has_boundary(Boundary::kGiven) || problem.given.set,
          "this case gives no state beyond its box; choose another boundary than given, or write a "
          "case file");
}

void validate_forcing(const Forcing& forcing, const Grid& grid) {
  require(forcing.correlation_time > 0, "the correlation time must be positive");
  for (const Forcing::Band& band : {forcing.kinetic, forcing.magnetic}) {
    require(band.rate >= 0, "an injection rate must not be negative");
    if (band.rate == 0) continue;
    const OrnsteinUhlenbeck checks_its_band(grid, band, 1, forcing.correlation_time, Random(0, 0));
  }
}

}  // namespace

Index3 least_sides_of(const Problem& problem) {
  return least_sides(problem.grid, problem.scheme.halo());
}

void validate(const Problem& problem) {
  validate_scheme(problem.scheme);
  validate_physics(problem.physics);
  validate_boundaries(problem);
  const Physics& physics = problem.physics;
  require(physics.has_energy() || !problem.heating.set,
          "an isothermal gas has no energy to heat; leave the heating out");
  require(std::ranges::is_sorted(problem.stops), "the times to stop at must rise");
  require(physics.ideal_fluxes || physics.viscous() || physics.resistive() || problem.step_limit,
          "without ideal fluxes, viscosity or resistivity must be positive");
  if (problem.forcing || problem.steady_force) require_periodic(problem.grid, "forcing");
  if (problem.forcing) validate_forcing(*problem.forcing, problem.grid);
  require(!problem.forcing || !problem.steady_force, "choose random forcing or a steady force");
  require(problem.end_time >= 0 && std::isfinite(problem.end_time),
          "the end time must not be negative");
  require(problem.start_time >= 0, "the start time must not be negative");
  require(problem.start_time <= problem.end_time,
          fmt::format("the run starts at t = {}, so t_end must not be less", problem.start_time));
}

}  // namespace mhdbench
