// This file adds a uniform acceleration g. Its force is ρg, and its work is ρv·g.
#include "solver.hpp"

void add_gravity(const Solver& solver, State& conserved, double dt) {
  const std::array<double, 3>& g = solver.job.acceleration;
  if (g == std::array<double, 3>{}) return;
  solver.grid.for_each(solver.grid.cells(), [&](Index c) {
    const Cell& w = solver.primitive[c];
    for (int axis = 0; axis < 3; ++axis) {
      const double impulse = dt * w[kDensity] * g[axis];
      conserved[c][kMomentum + axis] += impulse;
      conserved[c][kEnergy] += impulse * w[kVelocity + axis];
    }
  });
}
