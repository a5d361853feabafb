// This file advances the passive scalars. The state holds ρc. Its flux is the flux of mass times
// the concentration c on the upwind side, and the diffusive flux −ρD∇c.
#include "solver.hpp"

namespace {

// Van Leer's limiter, as for the gas.
double scalar_slope(double below, double above) {
  return below * above > 0 ? 2 * below * above / (below + above) : 0;
}

void find_concentration(Solver& solver, const std::vector<double>& amount) {
  solver.grid.for_each(solver.grid.cells(), [&](Index c) {
    solver.concentration[c] = amount[c] / solver.primitive[c][kDensity];
  });
  fill_scalar_ghosts(solver, solver.concentration);
}

double scalar_flux(const Solver& solver, int axis, Index c) {
  const std::vector<double>& q = solver.concentration;
  const Index step = solver.grid.stride[axis], below = c - step;
  const auto slope = [&](Index i) { return scalar_slope(q[i] - q[i - step], q[i + step] - q[i]); };
  const double mass = solver.flux[axis][c][kDensity];
  const double carried = mass > 0 ? q[below] + slope(below) / 2 : q[c] - slope(c) / 2;
  const double density = (solver.primitive[below][kDensity] + solver.primitive[c][kDensity]) / 2;
  const double gradient = (q[c] - q[below]) * solver.grid.per_length[axis];
  return mass * carried - density * solver.job.diffusivity * gradient;
}

}  // namespace

// A stage of Euler's method for the guess. It expects the fluxes and the primitives of that stage.
void advance_scalars(Solver& solver, double dt) {
  const Grid& grid = solver.grid;
  for (std::vector<double>& amount : solver.scalar_guess) {
    find_concentration(solver, amount);
    for (int axis = 0; axis < 3; ++axis) {
      if (!grid.active(axis)) continue;
      std::vector<double>& flux = solver.flux_of_scalar;
      grid.for_each(grid.faces(axis), [&](Index c) { flux[c] = scalar_flux(solver, axis, c); });
      grid.for_each(grid.cells(), [&](Index c) {
        amount[c] -= dt * (flux[c + grid.stride[axis]] - flux[c]) * grid.per_length[axis];
      });
    }
  }
}

// Heun's method ends with the mean of the state and the guess.
void finish_scalars(Solver& solver) {
  for (std::size_t i = 0; i < solver.scalars.size(); ++i) {
    std::vector<double>& amount = solver.scalars[i];
    solver.grid.for_each(solver.grid.cells(),
                         [&](Index c) { amount[c] = (amount[c] + solver.scalar_guess[i][c]) / 2; });
  }
}
