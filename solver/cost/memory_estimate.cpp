#include "solver/problem.hpp"
#include "solver/time/integrator.hpp"

namespace mhdbench {

double memory_estimate(const Problem& problem, const Index3& split) {
  const Physics& physics = problem.physics;
  const int magnetic = physics.magnetic_components();
  const int variables = physics.fluid_components() + magnetic;
  int with_halo = variables + magnetic;  // The state, and the cell averages of b.
  const bool linear = problem.scheme.is_linear();
  if (linear) with_halo += 2 * variables;  // The point values of the state and of the rate.
  // The rate, and pending edges.
  const int swept = variables + (physics.magnetic && !linear ? 4 : 0);
  int without_halo =
      variables * Integrator::registers_needed(*problem.scheme.method, problem.forcing.has_value());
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
