#include "solver/problem.hpp"

#include <fmt/core.h>

#include "solver/errors.hpp"
#include "solver/forcing/ornstein_uhlenbeck.hpp"
#include "solver/stencils/rational.hpp"
#include "solver/time/integrator.hpp"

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
  require(physics.ideal_fluxes || physics.viscous() || physics.resistive(),
          "without ideal fluxes, viscosity or resistivity must be positive");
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

void validate(const Problem& problem) {
  validate_scheme(problem.scheme);
  validate_physics(problem.physics);
  if (problem.forcing) validate_forcing(*problem.forcing, problem.grid);
  require(!problem.forcing || !problem.steady_force, "choose random forcing or a steady force");
  require(problem.end_time >= 0 && std::isfinite(problem.end_time),
          "the end time must not be negative");
}

double memory_estimate(const Problem& problem, const Index3& split) {
  const Physics& physics = problem.physics;
  const int magnetic = physics.magnetic_components();
  const int variables = physics.fluid_components() + magnetic;
  int with_halo = variables + magnetic;  // The state, and the cell averages of b.
  const bool linear = problem.scheme.is_linear();
  if (linear) with_halo += 2 * variables;  // The point values of the state and of the rate.
  // The rate, and pending edges.
  const int swept = variables + (physics.magnetic && !linear ? 4 : 0);
  int without_halo = variables * Integrator::registers_needed(*problem.scheme.method);
  if (physics.viscous()) with_halo += 9;
  if (physics.resistive()) with_halo += 3;
  if (physics.complete_energy_flux) with_halo += 4;
  if (problem.forcing || problem.steady_force) {
    with_halo += (linear ? 0 : 4) + (physics.magnetic ? 5 : 0);
    without_halo += 3 + magnetic;
  } else if (physics.cooled() && !linear) {
    with_halo += 4;
  }

  const auto halo = static_cast<double>(problem.scheme.halo());
  const Vector3 cells = per_axis([&](Axis axis) {
    return std::ceil(static_cast<double>(problem.grid.cells[axis]) /
                     static_cast<double>(split[axis]));
  });
  const Vector3 padded = cells + Vector3{kMaxLanes + halo, 2 * halo, 2 * halo};
  // A slab, or the window that slides through it, holds about this many rows of faces.
  const double rows = std::min(8 * padded[kZ], 1800.0);
  const double slabs = linear ? 0 : 2.0 * variables * rows * padded[kX];
  constexpr double kProcess = 20e6;
  const double values = with_halo * product(padded) +
                        swept * product(cells + Vector3{kMaxLanes, 4, 4}) +
                        without_halo * product(cells) + slabs;
  return static_cast<double>(product(split)) * (values * sizeof(double) + kProcess);
}

}  // namespace mhdbench
