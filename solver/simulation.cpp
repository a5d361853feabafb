#include "solver/simulation.hpp"

#include <fmt/core.h>

#include "solver/errors.hpp"
#include "solver/fields/boundary_faces.hpp"
#include "solver/rhs/stable_step.hpp"

namespace mhdbench {
namespace {

Problem validated(Problem problem) {
  validate(problem);
  return problem;
}

}  // namespace

Simulation::Simulation(const Communicator& ranks, Problem problem, const Initialiser& initialise)
    : problem_(validated(std::move(problem))),
      block_(ranks, problem_.grid, problem_.scheme.halo(), problem_.split),
      solution_(block_, problem_.physics, problem_.scheme),
      force_(solution_, problem_.forcing.has_value()),
      system_(solution_, force_, problem_.source),
      integrator_(*problem_.scheme.method, force_.metered()),
      control_(*problem_.scheme.method, problem_.end_time, problem_.max_steps > 0) {
  if (problem_.forcing) driver_.emplace(solution_, *problem_.forcing, force_);
  if (problem_.steady_force) {
    force_.set_acceleration(problem_.steady_force->acceleration);
    force_.kinetic_amplitude = 1;
    if (problem_.physics.magnetic) {
      force_.set_magnetic_force(problem_.steady_force->magnetic);
      force_.magnetic_amplitude = 1;
    }
  }
  initialise(block_, solution_.edit());
  derive_upper_faces(block_, solution_.edit());
  require_field_along_walls(block_, state());
  system_.complete(0);
  system_.raise_faults();
  if (const double limit = step_limit(); !finished() && control_.is_hopeless(limit)) {
    throw InputError(fmt::format(
        "steps of {:g} would never reach t = {:g}; check t_end, cfl and the units of the "
        "parameters, or set max_steps",
        limit, problem_.end_time));
  }
}

double Simulation::step_limit() const {
  const double stable = stable_step(solution_);
  return problem_.step_limit ? std::min(stable, problem_.step_limit(time())) : stable;
}

void Simulation::step() {
  if (finished()) return;
  const double dt = control_.plan(step_limit(), integrator_.start_up_cost());
  if (driver_) {
    const auto timer = block_.timed(Phase::kSources);
    system_.boost(mean_velocity(solution_), integrator_.history(), time());
    driver_->begin_step(time(), dt, system_.injected());
  }
  started_up_ = integrator_.starts_up(dt);
  for (tries_ = 1;; ++tries_) {
    evaluations_ += integrator_.step(system_, time(), dt);
    system_.raise_faults();
    if (!driver_ || driver_->accepts(system_.injected())) break;
    integrator_.retract(system_, time());
  }
  control_.complete_step();
  ++steps_;
}

Simulation::Progress Simulation::progress() const {
  Progress progress{steps_, evaluations_, control_.current_plan(), integrator_.memory(),
                    system_.injected()};
  for (const Register held : integrator_.history()) {
    progress.injected_earlier.push_back(system_.injected(held));
  }
  return progress;
}

std::vector<const State*> Simulation::stored_states() const {
  std::vector<const State*> states{&state()};
  for (const Register held : integrator_.history()) states.push_back(&system_.stored(held));
  return states;
}

void Simulation::restore(const Progress& progress, const std::function<void(int, State&)>& read) {
  steps_ = progress.steps;
  evaluations_ = progress.evaluations;
  control_.restore(progress.plan);
  integrator_.restore(progress.integrator);
  system_.restore_injected(progress.injected);
  int position = 0;
  read(position, solution_.edit());
  for (const Register held : integrator_.history()) {
    const bool known = position < std::ssize(progress.injected_earlier);
    system_.restore_injected(held, known ? progress.injected_earlier[position] : progress.injected);
    read(++position, system_.stored(held));
  }
  system_.complete(time());
  system_.raise_faults();
}

}  // namespace mhdbench
