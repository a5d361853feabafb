#include "solver/problem.hpp"
#include "solver/time/integrator.hpp"

namespace mhdbench {

double memory_estimate(const Problem& problem, const Index3& split) {
  const Physics& physics = problem.physics;
  const int magnetic = physics.magnetic_components();
  const int variables = physics.fluid_components() + magnetic;
  // The state, the cell averages of b, and one field for the budget.
  int with_halo = variables + magnetic + 1;
  const bool linear = problem.scheme.is_linear();
  // The point values of the state and of the rate; then those of b on faces, the speed and v.
  if (linear) {
    with_halo += variables + physics.fluid_components() + (physics.magnetic ? 4 : 0) +
                 (physics.viscous() ? 3 : 0);
  }
  // The rate, and pending edges.
  const int swept = variables + (physics.magnetic && !linear ? 4 : 0);
  int without_halo =
      variables * Integrator::registers_needed(*problem.scheme.method,
                                               problem.forcing || problem.scheme.captures_shocks);
  // The primitives and the levels, the stored fluxes, and what the edges need of each face.
  if (problem.scheme.captures_shocks) {
    const int dimensions = problem.grid.dimensions();
    with_halo += 10 + (dimensions + 1) * physics.fluid_components() +
                 (physics.magnetic ? 5 + 3 * dimensions : 0);
  }
  if (physics.viscous()) with_halo += 9;
  if (physics.resistive()) with_halo += 3;
  if (physics.complete_energy_flux) with_halo += 4;
  if (problem.forcing || problem.steady_force) {
    with_halo += (linear ? 0 : 5) + (physics.magnetic ? 5 : 0);
    without_halo += 3 + magnetic;
  } else if (physics.cooled() && !linear) {
    with_halo += 5;
  }

  const auto halo = static_cast<double>(problem.scheme.halo());
  const Vector3 cells = per_axis([&](Axis axis) {
    return std::ceil(static_cast<double>(problem.grid.cells[axis]) /
                     static_cast<double>(split[axis]));
  });
  const Grid& grid = problem.grid;
  const auto padded = [&](double rows, double others) {
    return per_axis([&](Axis axis) {
      return cells[axis] + (!grid.active(axis) ? 0 : axis == grid.axes()[0] ? rows : others);
    });
  };
  const Vector3 full = padded(kMaxLanes + halo, 2 * halo);
  // A slab, or the window that slides through it, holds about this many rows of faces.
  const double rows = grid.dimensions() == 3   ? std::min(8 * full[kZ], 1800.0)
                      : grid.dimensions() == 2 ? 16 * halo
                                               : 2;
  const double slabs = linear ? 0 : 2.0 * variables * rows * full[grid.axes()[0]];
  constexpr double kProcess = 20e6;
  const double values = with_halo * product(full) + swept * product(padded(kMaxLanes, 4)) +
                        without_halo * product(cells) + slabs;
  return static_cast<double>(product(split)) * (values * sizeof(double) + kProcess);
}

}  // namespace mhdbench
