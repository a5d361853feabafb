#include "solver/simulation.hpp"

#include <fmt/core.h>

#include <numbers>

#include "solver/errors.hpp"
#include "solver/stencils/rational.hpp"
#include "solver/time/stable_step.hpp"

namespace mhdbench {
namespace {

void require(bool condition, std::string_view what) {
  if (!condition) throw InputError(std::string(what));
}

Problem checked(Problem problem) {
  const Scheme& scheme = problem.scheme;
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
  require(scheme.courant > 0, "the Courant number must be positive");
  const Physics& physics = problem.physics;
  require(!physics.has_energy() || physics.gamma > 1, "gamma must exceed 1");
  require(physics.has_energy() || physics.sound_speed > 0, "the sound speed must be positive");
  require(problem.end_time >= 0 && std::isfinite(problem.end_time),
          "the end time must not be negative");
  return problem;
}

/// The time in which the fastest signal advances the longest wave by one radian.
double initialise_and_find_time_scale(Solution& solution, MhdSystem& system,
                                      const Simulation::Initialiser& initialise) {
  initialise(solution.block(), solution.edit());
  system.complete(0);
  system.raise_faults();
  const auto cells = static_cast<double>(std::ranges::max(solution.block().grid().cells));
  return stable_step(solution) / solution.scheme().courant * cells / (2 * std::numbers::pi);
}

}  // namespace

Simulation::Simulation(const Communicator& ranks, Problem problem, const Initialiser& initialise)
    : problem_(checked(std::move(problem))),
      block_(ranks, problem_.grid, problem_.scheme.halo(), problem_.split),
      solution_(block_, problem_.physics, problem_.scheme),
      system_(solution_, Integrator::registers_needed(*problem_.scheme.method)),
      integrator_(*problem_.scheme.method,
                  initialise_and_find_time_scale(solution_, system_, initialise)),
      control_(*problem_.scheme.method, problem_.end_time) {}

void Simulation::step() {
  if (finished()) return;
  const double dt = control_.plan(stable_step(solution_), integrator_);
  started_up_ = integrator_.starts_up(dt);
  integrator_.step(system_, time(), dt);
  system_.raise_faults();
  control_.complete_step();
  ++steps_;
}

}  // namespace mhdbench
