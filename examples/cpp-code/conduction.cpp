// This file adds the heat flux −κ∇(p/ρ), and limits the step by it and by the scalars' diffusion.
#include <algorithm>

#include "solver.hpp"

void add_conduction(Solver& solver, int axis) {
  const Grid& grid = solver.grid;
  const State& w = solver.primitive;
  const auto temperature = [&](Index c) { return w[c][kPressure] / w[c][kDensity]; };
  grid.for_each(grid.faces(axis), [&](Index c) {
    const double change = temperature(c) - temperature(c - grid.stride[axis]);
    solver.flux[axis][c][kEnergy] -= solver.job.conductivity * change * grid.per_length[axis];
  });
}

// Returns what conduction and the scalars' diffusion add to the inverse of the largest stable step.
double rate_of_transport(const Solver& solver) {
  const Job& job = solver.job;
  const Grid& grid = solver.grid;
  double diffusivity = job.diffusivity;
  if (job.conductivity > 0) {
    grid.for_each(grid.cells(), [&](Index c) {
      const double heat_capacity = solver.primitive[c][kDensity] / (job.gas.gamma - 1);
      diffusivity = std::max(diffusivity, job.conductivity / heat_capacity);
    });
  }
  double rate = 0;
  for (const double per_length : grid.per_length) rate += 2 * diffusivity * square(per_length);
  return rate;
}
