// This file reconstructs the primitives on both sides of each face, and finds the ideal fluxes.
#include <cmath>

#include "solver.hpp"

namespace {

// Van Leer's limiter gives the change across a cell from those to its neighbours: their harmonic
// mean, or zero at an extremum. This form of it has no branch.
double limited(double below, double above) {
  constexpr double kTiny = 1e-300;
  const double sum = below * std::abs(above) + above * std::abs(below);
  return sum / (std::abs(below) + std::abs(above) + kTiny);
}

void reconstruct(Solver& solver, const State& conserved, int axis) {
  const Grid& grid = solver.grid;
  const State& w = solver.primitive;
  const int i = axis, j = next(axis), k = last(axis);
  const Index step = grid.stride[i];
  const Box cells = grid.widened(grid.cells(), i, 1, 1);
  grid.for_each(cells, [&](Index c) {
    const Cell &below = w[c - step], &here = w[c], &above = w[c + step];
    Cell low, high;
    for (int q = 0; q < 8; ++q) {
      const double slope = limited(here[q] - below[q], above[q] - here[q]);
      low[q] = here[q] - slope / 2;
      high[q] = here[q] + slope / 2;
    }
    const auto side = [&](const Cell& q, double normal_field) {
      return Side{q[kDensity],  q[kVelocity + i], q[kVelocity + j], q[kVelocity + k],
                  q[kPressure], normal_field,     q[kField + j],    q[kField + k]};
    };
    solver.lower[c] = side(low, conserved[c][kField + i]);
    solver.upper[c] = side(high, conserved[c + step][kField + i]);
  });
  // The square roots have a loop of their own, in which the processor overlaps many of them.
  grid.for_each(cells, [&](Index c) {
    solver.lower[c].fast = fast_speed(solver.lower[c], solver.job.gas);
    solver.upper[c].fast = fast_speed(solver.upper[c], solver.job.gas);
  });
}

RiemannSolver riemann_solver(const Job& job) {
  if (job.hlle) return hlle;
  if (job.gas.isothermal) return job.magnetic ? isothermal_hlld : hlle;
  return job.magnetic ? hlld : hllc;
}

}  // namespace

void find_fluxes(Solver& solver, const State& conserved, int axis) {
  const Grid& grid = solver.grid;
  const int i = axis, j = next(axis), k = last(axis);
  const Index step = grid.stride[i];
  const RiemannSolver riemann = riemann_solver(solver.job);
  reconstruct(solver, conserved, axis);
  grid.for_each(grid.faces(i), [&](Index c) {
    const Amounts through = riemann(solver.upper[c - step], solver.lower[c], solver.job.gas);
    Cell& flux = solver.flux[i][c];
    flux[kDensity] = through.mass;
    flux[kMomentum + i] = through.mx;
    flux[kMomentum + j] = through.my;
    flux[kMomentum + k] = through.mz;
    flux[kEnergy] = through.energy;
    flux[kField + j] = through.by;
    flux[kField + k] = through.bz;
  });
}
