// This file has the time step: the primitives, the step's limit, and Heun's method.
#include <algorithm>

#include "solver.hpp"

namespace {

// The Courant number counts the signals and the diffusion along all axes together. Its limit is 1.
constexpr double kCourant = 0.8;

void advance_gas(const Solver& solver, State& conserved, double dt) {
  const Grid& grid = solver.grid;
  grid.for_each(grid.cells(), [&](Index c) {
    std::array<double, kField> outflow{};
    for (int axis = 0; axis < 3; ++axis) {
      if (!grid.active(axis)) continue;
      const Cell &lower = solver.flux[axis][c], &upper = solver.flux[axis][c + grid.stride[axis]];
      for (int q = 0; q < kField; ++q) outflow[q] += (upper[q] - lower[q]) * grid.per_length[axis];
    }
    for (int q = 0; q < kField; ++q) conserved[c][q] -= dt * outflow[q];
  });
}

// A stage is a step of Euler's method, which expects the primitives of the conserved state.
void take_stage(Solver& solver, State& conserved, double dt) {
  const Job& job = solver.job;
  for (int axis = 0; axis < 3; ++axis) {
    if (!solver.grid.active(axis)) continue;
    find_fluxes(solver, conserved, axis);
    if (job.conductivity > 0) add_conduction(solver, axis);
    if (job.viscosity > 0) add_viscosity(solver, axis);
  }
  if (job.magnetic) {
    find_electric_field(solver, dt);
    if (job.resistivity > 0) add_resistivity(solver, conserved);
    advance_field(solver, conserved, dt);
  }
  advance_gas(solver, conserved, dt);
  add_gravity(solver, conserved, dt);
  advance_scalars(solver, dt);
}

}  // namespace

Solver::Solver(const Job& problem) : job(problem), grid(problem) {
  for (State* each : {&state, &guess, &primitive}) each->resize(grid.size);
  for (auto* each : {&lower, &upper}) each->resize(grid.size);
  for (auto* each : {&concentration, &flux_of_scalar}) each->resize(grid.size);
  scalars.assign(job.scalars.size(), concentration);
  for (int axis = 0; axis < 3; ++axis) {
    if (grid.active(axis)) flux[axis].resize(grid.size);
    if (!job.magnetic) continue;
    for (auto* each : {&lower_share, &electric, &current}) (*each)[axis].resize(grid.size);
  }
}

// Returns whether every cell is finite, with a positive density and pressure.
bool find_primitives(Solver& solver, State& conserved) {
  const Grid& grid = solver.grid;
  const Gas& gas = solver.job.gas;
  bool physical = true;
  grid.for_each(grid.cells(), [&](Index c) {
    const Cell& u = conserved[c];
    Cell& w = solver.primitive[c];
    const double per_density = 1 / u[kDensity];
    double kinetic = 0, magnetic = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const int b = kField + axis;
      w[kVelocity + axis] = u[kMomentum + axis] * per_density;
      w[b] = (u[b] + conserved[c + grid.stride[axis]][b]) / 2;
      kinetic += u[kMomentum + axis] * w[kVelocity + axis] / 2;
      magnetic += w[b] * w[b] / 2;
    }
    w[kDensity] = u[kDensity];
    w[kPressure] = gas.isothermal ? square(gas.sound_speed) * u[kDensity]
                                  : (gas.gamma - 1) * (u[kEnergy] - kinetic - magnetic);
    const bool finite = std::isfinite(w[kPressure] + kinetic + magnetic);
    physical = physical && finite && w[kDensity] > 0 && w[kPressure] > 0;
  });
  fill_ghosts(solver, conserved);
  return physical;
}

double stable_step(const Solver& solver) {
  const Grid& grid = solver.grid;
  const Job& job = solver.job;
  double fastest = 0;
  grid.for_each(grid.cells(), [&](Index c) {
    const Cell& w = solver.primitive[c];
    const double diffusivity = std::max(4.0 / 3 * job.viscosity / w[kDensity], job.resistivity);
    double rate = 0;
    for (int i = 0; i < 3; ++i) {
      if (!grid.active(i)) continue;
      const Side side{w[kDensity],        0, 0, 0, w[kPressure], w[kField + i], w[kField + next(i)],
                      w[kField + last(i)]};
      const double signal = std::abs(w[kVelocity + i]) + fast_speed(side, job.gas);
      rate += signal * grid.per_length[i] + 2 * diffusivity * square(grid.per_length[i]);
    }
    fastest = std::max(fastest, rate);
  });
  return kCourant / (fastest + rate_of_transport(solver));
}

// Heun's method takes the mean of the state before and after two stages. A step expects the
// primitives of the state, and leaves those of the new one. If it fails, the state stays as it was.
bool try_step(Solver& solver, double dt) {
  solver.scalar_guess = solver.scalars;
  State &state = solver.state, &guess = solver.guess;
  guess = state;
  take_stage(solver, guess, dt);
  if (!find_primitives(solver, guess)) return false;
  take_stage(solver, guess, dt);
  for (Index c = 0; c < solver.grid.size; ++c) {
    for (int q = 0; q < 8; ++q) guess[c][q] = (state[c][q] + guess[c][q]) / 2;
  }
  if (!find_primitives(solver, guess)) return false;
  state.swap(guess);
  finish_scalars(solver);
  return true;
}
