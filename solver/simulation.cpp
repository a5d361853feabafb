#include "solver/simulation.hpp"

#include <fmt/format.h>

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
      integrator_(*problem_.scheme.method, force_.metered() || problem_.scheme.captures_shocks),
      control_(*problem_.scheme.method, problem_.end_time, problem_.max_steps > 0,
               problem_.start_time) {
  if (problem_.forcing) {
    driver_.emplace(solution_, *problem_.forcing, force_);
    system_.restore_gains({driver_->due_at(time())});
  }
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
  system_.complete(time());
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
  const double limit = step_limit();
  if (driver_) {
    const auto timer = block_.timed(Phase::kSources);
    system_.boost(mean_velocity(solution_), integrator_.history(), time());
  }
  // The last resort of a shock-capturing scheme, where even first order has failed.
  const int most_halvings = problem_.scheme.captures_shocks ? 10 : 0;
  tries_ = 0;
  double dt = control_.plan(limit, integrator_.start_up_cost());
  for (int halvings = 0; !try_step(dt, halvings < most_halvings); ++halvings) {
    dt = control_.plan(dt / 2, integrator_.start_up_cost());
    ++halved_steps_;
  }
  control_.complete_step();
  ++steps_;
}

std::optional<double> Simulation::recall_last_good_state() {
  const std::optional<Integrator::Departure>& departure = integrator_.last_departure();
  if (!departure) return std::nullopt;
  std::ignore = system_.withdraw_faults();
  system_.load(departure->solution, departure->time);
  return system_.withdraw_faults() ? std::nullopt : std::optional(departure->time);
}

bool Simulation::try_step(double dt, bool may_fail) {
  if (driver_) {
    const auto timer = block_.timed(Phase::kSources);
    driver_->begin_step(time(), dt, system_.gains().injected);
  }
  started_up_ = integrator_.starts_up(dt);
  while (true) {
    ++tries_;
    evaluations_ += integrator_.step(system_, time(), dt);
    const bool failed = may_fail && system_.withdraw_faults();
    if (!may_fail) system_.raise_faults();
    if (!failed && (!driver_ || driver_->accepts(system_.gains().injected))) return true;
    integrator_.retract(system_, time());
    if (failed) return false;
  }
}

Simulation::Progress Simulation::progress() const {
  Progress progress{steps_, evaluations_, control_.current_plan(), integrator_.memory(),
                    system_.gains().injected};
  progress.shocks = shock_record();
  for (const Register held : integrator_.history()) {
    progress.injected_earlier.push_back(system_.gains(held).injected);
    progress.added_earlier.push_back(system_.gains(held).added);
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
  system_.restore_gains({progress.injected, progress.shocks.energy_added});
  system_.restore_level_counts(progress.shocks.cells);
  halved_steps_ = progress.shocks.halved_steps;
  int position = 0;
  read(position, solution_.edit());
  for (const Register held : integrator_.history()) {
    const auto earlier = [&](const auto& values, const auto& latest) {
      return position < std::ssize(values) ? values[position] : latest;
    };
    system_.restore_gains(held, {earlier(progress.injected_earlier, progress.injected),
                                 earlier(progress.added_earlier, progress.shocks.energy_added)});
    read(++position, system_.stored(held));
  }
  system_.complete(time());
  system_.raise_faults();
}

}  // namespace mhdbench
