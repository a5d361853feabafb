// This file adds viscosity and resistivity to the ideal fluxes, by central differences.
#include "solver.hpp"

namespace {

void add_ohmic_field(Solver& solver, const State& conserved, int k) {
  const Grid& grid = solver.grid;
  const int i = next(k), j = last(k);
  if (!grid.active(i) && !grid.active(j)) return;
  grid.for_each(grid.edges(k), [&](Index c) {
    const auto derivative = [&](int component, int axis) {
      const int b = kField + component;
      return (conserved[c][b] - conserved[c - grid.stride[axis]][b]) * grid.per_length[axis];
    };
    solver.current[k][c] = derivative(j, i) - derivative(i, j);
    solver.electric[k][c] += solver.job.resistivity * solver.current[k][c];
  });
}

// The Poynting flux of the Ohmic field is η J×b, with the current density J = ∇×b.
void add_poynting_flux(Solver& solver, int i) {
  const Grid& grid = solver.grid;
  const State& w = solver.primitive;
  const int j = next(i), k = last(i);
  grid.for_each(grid.faces(i), [&](Index c) {
    const double current_j = (solver.current[j][c] + solver.current[j][c + grid.stride[k]]) / 2;
    const double current_k = (solver.current[k][c] + solver.current[k][c + grid.stride[j]]) / 2;
    const double b_j = (w[c - grid.stride[i]][kField + j] + w[c][kField + j]) / 2;
    const double b_k = (w[c - grid.stride[i]][kField + k] + w[c][kField + k]) / 2;
    solver.flux[i][c][kEnergy] += solver.job.resistivity * (current_j * b_k - current_k * b_j);
  });
}

}  // namespace

// The viscous stress is μ (∇v + ∇vᵀ − ⅔ ∇·v), and its work enters the flux of energy.
void add_viscosity(Solver& solver, int axis) {
  const Grid& grid = solver.grid;
  const int i = axis, j = next(axis), k = last(axis);
  const auto v = [&](Index c, int component) { return solver.primitive[c][kVelocity + component]; };
  grid.for_each(grid.faces(i), [&](Index c) {
    const Index below = c - grid.stride[i];
    const auto across = [&](int q) { return (v(c, q) - v(below, q)) * grid.per_length[i]; };
    const auto along = [&](int q, int direction) {
      const Index d = grid.stride[direction];
      const double change = (v(c + d, q) - v(c - d, q)) + (v(below + d, q) - v(below - d, q));
      return change * grid.per_length[direction] / 4;
    };
    const double divergence = across(i) + along(j, j) + along(k, k);
    std::array<double, 3> strain{};
    strain[i] = 2 * across(i) - 2.0 / 3 * divergence;
    strain[j] = across(j) + along(i, j);
    strain[k] = across(k) + along(i, k);
    Cell& flux = solver.flux[i][c];
    for (int q = 0; q < 3; ++q) {
      const double stress = solver.job.viscosity * strain[q];
      flux[kMomentum + q] -= stress;
      flux[kEnergy] -= stress * (v(below, q) + v(c, q)) / 2;
    }
  });
}

void add_resistivity(Solver& solver, const State& conserved) {
  for (int axis = 0; axis < 3; ++axis) add_ohmic_field(solver, conserved, axis);
  for (int axis = 0; axis < 3; ++axis) {
    if (solver.grid.active(axis)) add_poynting_flux(solver, axis);
  }
}
