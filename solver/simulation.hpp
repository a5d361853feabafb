#pragma once

#include <functional>

#include "solver/time/integrator.hpp"
#include "solver/time/mhd_system.hpp"
#include "solver/time/step_control.hpp"

namespace mhdbench {

/// All that defines a run, but for its initial state.
struct Problem {
  Grid grid;
  Physics physics;
  Scheme scheme;
  double end_time = 0;
  /// The ranks along each axis. Results do not depend on it; by default the cheapest is chosen.
  std::optional<Index3> split;
};

/// One run from t = 0 to the end time. Construction and step() are collective.
class Simulation {
 public:
  /// Sets the block's own cells, and their lower faces.
  using Initialiser = std::function<void(const Block&, State&)>;

  /// Throws InputError if the problem is invalid or the grid too small for the ranks.
  Simulation(const Communicator& ranks, Problem problem, const Initialiser& initialise);

  /// Throws RunError, on every rank, if the solution becomes unphysical.
  void step();

  [[nodiscard]] bool finished() const { return control_.finished(); }
  [[nodiscard]] double time() const { return control_.time(); }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] std::int64_t steps_left() const { return control_.steps_left(); }
  [[nodiscard]] std::int64_t evaluations() const { return system_.evaluations(); }
  /// Whether the last step was part of a multistep method's start-up, and so did extra work.
  [[nodiscard]] bool started_up() const { return started_up_; }

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Block& block() const { return block_; }
  [[nodiscard]] const Solution& solution() const { return solution_; }
  [[nodiscard]] const State& state() const { return solution_.state(); }

 private:
  Problem problem_;
  Block block_;
  Solution solution_;
  MhdSystem system_;
  Integrator integrator_;
  StepControl control_;
  std::int64_t steps_ = 0;
  bool started_up_ = false;
};

}  // namespace mhdbench
