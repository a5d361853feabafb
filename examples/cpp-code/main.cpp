// This is a second-order finite-volume MHD code, written to be read. It has linear reconstruction,
// the Riemann solvers HLLD, HLLC and HLLE, upwind constrained transport and Heun's
// method. mhdbench starts it in a folder with job.json and initial.h5, and scores final.h5.
#include <algorithm>
#include <cstdio>
#include <exception>
#include <stdexcept>

#include "solver.hpp"

namespace {

// A step below this fraction of the first one means that the solution has broken down.
constexpr double kCollapsedStep = 1e-3;

// The code has no floors. Where the pressure is a small part of the energy, a full step can make it
// negative; such a step is tried again at half its size, at most this many times.
constexpr int kHalvings = 3;

// Returns the size of the step that succeeded.
double take_step(Solver& solver, double dt) {
  for (int halvings = 0; halvings <= kHalvings; ++halvings, dt /= 2) {
    if (try_step(solver, dt)) return dt;
    find_primitives(solver, solver.state);
  }
  throw std::runtime_error("a density or a pressure is not positive, or not finite");
}

void evolve(Solver& solver, double& time) {
  const double end = solver.job.t_end;
  if (!find_primitives(solver, solver.state)) throw std::runtime_error("the start is not physical");
  const double first_step = stable_step(solver);
  while (time < end) {
    const double limit = stable_step(solver), rest = end - time;
    if (!(limit > kCollapsedStep * first_step)) throw std::runtime_error("the step has collapsed");
    const double dt = take_step(solver, std::min(limit, rest));
    time = dt == rest ? end : time + dt;
  }
}

}  // namespace

int main() {
  double time = 0;
  try {
    Solver solver(read_job("job.json"));
    read_state(solver, "initial.h5");
    evolve(solver, time);
    write_state(solver, time, "final.h5");
  } catch (const std::exception& error) {
    std::fprintf(stderr, "solve: at t = %g, %s\n", time, error.what());
    return 1;
  }
  return 0;
}
