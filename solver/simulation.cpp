#include "solver/simulation.hpp"

#include <fmt/format.h>

#include "solver/errors.hpp"
#include "solver/fields/boundary_faces.hpp"
#include "solver/parallel/parts.hpp"
#include "solver/rhs/stable_step.hpp"
#include "solver/run/simulation_parts.hpp"

namespace mhdbench {
namespace {

Problem validated(Problem problem) {
  validate(problem);
  return problem;
}

/// One core could not keep up with a GPU, and the host's other cores are idle.
Block host_block_of(const Communicator& ranks, const Problem& problem) {
  const Block block(ranks, problem.grid, problem.scheme.halo(), problem.split);
  return problem.device == Device::kGpu ? block.with_threads(threads_a_rank(ranks)) : block;
}

}  // namespace

Simulation::Simulation(const Communicator& ranks, Problem problem, const Initialiser& initialise)
    : problem_(validated(std::move(problem))),
      block_(host_block_of(ranks, problem_)),
      parts_(make_parts(problem_, block_)),
      control_(*problem_.scheme.method, problem_.end_time, problem_.max_steps > 0,
               problem_.start_time, problem_.stops) {
  if (parts_->driver) parts_->system.restore_gains({parts_->driver->due_at(time())});
  if (problem_.steady_force) {
    parts_->force.set_acceleration(problem_.steady_force->acceleration);
    parts_->force.kinetic_amplitude = 1;
    if (problem_.physics.magnetic) {
      parts_->force.set_magnetic_force(problem_.steady_force->magnetic);
      parts_->force.magnetic_amplitude = 1;
    }
  }
  parts_->mirror.edit_state([&](State& state) {
    initialise(block_, state);
    derive_upper_faces(block_, state, problem_.given, time());
    require_field_along_walls(block_, state);
  });
  parts_->system.impose_given_state(time());
  parts_->system.complete(time());
  parts_->system.raise_faults();
  if (const double limit = step_limit(); !finished() && control_.is_hopeless(limit)) {
    throw InputError(fmt::format(
        "steps of {:g} would never reach t = {:g}; check t_end, cfl and the units of the "
        "parameters, or set max_steps",
        limit, problem_.end_time));
  }
}

Simulation::~Simulation() = default;

double Simulation::step_limit() const {
  const double stable = stable_step(parts_->solution);
  return problem_.step_limit ? std::min(stable, problem_.step_limit(time())) : stable;
}

void Simulation::step() {
  if (finished()) return;
  const double limit = step_limit();
  parts_->mirror.invalidate();
  if (parts_->driver) {
    const auto timer = block_.timed(Phase::kSources);
    parts_->system.boost(mean_velocity(parts_->solution), parts_->integrator.history(), time());
  }
  // Halving the step is the last resort of a shock-capturing scheme, when even first order fails.
  const int most_halvings = problem_.scheme.captures_shocks ? 10 : 0;
  tries_ = 0;
  double dt = control_.plan(limit, parts_->integrator.start_up_cost());
  for (int halvings = 0; !try_step(dt, halvings < most_halvings); ++halvings) {
    dt = control_.plan(dt / 2, parts_->integrator.start_up_cost());
    ++halved_steps_;
  }
  control_.complete_step();
  ++steps_;
}

std::optional<double> Simulation::recall_last_good_state() {
  const std::optional<Integrator::Departure>& departure = parts_->integrator.last_departure();
  if (!departure) return std::nullopt;
  parts_->mirror.invalidate();
  std::ignore = parts_->system.withdraw_faults();
  parts_->system.load(departure->solution, departure->time);
  return parts_->system.withdraw_faults() ? std::nullopt : std::optional(departure->time);
}

bool Simulation::try_step(double dt, bool may_fail) {
  if (parts_->driver) {
    const auto timer = block_.timed(Phase::kSources);
    parts_->driver->begin_step(time(), dt, parts_->system.gains().injected);
  }
  started_up_ = parts_->integrator.starts_up(dt);
  while (true) {
    ++tries_;
    evaluations_ += parts_->integrator.step(parts_->system, time(), dt);
    const bool failed = may_fail && parts_->system.withdraw_faults();
    if (!may_fail) parts_->system.raise_faults();
    if (!failed && (!parts_->driver || parts_->driver->accepts(parts_->system.gains().injected)))
      return true;
    parts_->integrator.retract(parts_->system, time());
    if (failed) return false;
  }
}

Simulation::Progress Simulation::progress() const {
  Progress progress{steps_, evaluations_, control_.current_plan(), parts_->integrator.memory(),
                    parts_->system.gains().injected};
  progress.shocks = shock_record();
  for (const Register held : parts_->integrator.history()) {
    progress.injected_earlier.push_back(parts_->system.gains(held).injected);
    progress.added_earlier.push_back(parts_->system.gains(held).added);
  }
  return progress;
}

Budget Simulation::budget() {
  return budget_of(solution(), parts_->mirror.rate().fetch(parts_->system.rate_of_fluxes()));
}

ShockRecord Simulation::shock_record() const {
  return {parts_->system.level_counts(), parts_->system.gains().added, halved_steps_};
}

std::optional<ConstView> Simulation::levels() const {
  const CellFields* levels = parts_->system.levels();
  if (tries_ == 0 || levels == nullptr) return std::nullopt;
  return parts_->mirror.levels().fetch(*levels)[0];
}

const Solution& Simulation::solution() const { return parts_->mirror.solution(); }

const Block& Simulation::stored_block() const { return parts_->padded_host_block; }

int Simulation::stored_state_count() const {
  return 1 + static_cast<int>(parts_->integrator.history().size());
}

std::vector<const State*> Simulation::stored_states() const {
  std::vector<const State*> states{&parts_->mirror.padded_state()};
  for (const Register held : parts_->integrator.history())
    states.push_back(&parts_->mirror.history(states.size() - 1).fetch(parts_->system.stored(held)));
  return states;
}

void Simulation::restore(const Progress& progress, const std::function<void(int, State&)>& read) {
  steps_ = progress.steps;
  evaluations_ = progress.evaluations;
  control_.restore(progress.plan);
  parts_->integrator.restore(progress.integrator);
  parts_->system.restore_gains({progress.injected, progress.shocks.energy_added});
  parts_->system.restore_level_counts(progress.shocks.cells);
  halved_steps_ = progress.shocks.halved_steps;
  int position = 0;
  parts_->mirror.edit_padded_state([&](State& state) { read(position, state); });
  for (const Register held : parts_->integrator.history()) {
    const auto earlier = [&](const auto& values, const auto& latest) {
      return position < std::ssize(values) ? values[position] : latest;
    };
    parts_->system.restore_gains(held,
                                 {earlier(progress.injected_earlier, progress.injected),
                                  earlier(progress.added_earlier, progress.shocks.energy_added)});
    parts_->mirror.history(position).edit(parts_->system.stored(held),
                                          [&](State& state) { read(position + 1, state); });
    ++position;
  }
  parts_->system.complete(time());
  parts_->system.raise_faults();
}

}  // namespace mhdbench
