#pragma once

#include <functional>
#include <memory>

#include "solver/diagnostics/budget.hpp"
#include "solver/diagnostics/fault.hpp"
#include "solver/fluxes/level_counts.hpp"
#include "solver/forcing/driver.hpp"
#include "solver/problem.hpp"
#include "solver/time/integrator.hpp"
#include "solver/time/step_control.hpp"

namespace mhdbench {

struct SimulationParts;

/// What a shock-capturing scheme has done so far.
struct ShockRecord {
  LevelCounts cells;
  double energy_added = 0;  ///< Per volume.
  std::int64_t halved_steps = 0;
};

/// One run from the start time to the end time. Construction and step() are collective.
///
/// All fields that it shows are on the host. A run on a GPU copies them there when they are asked
/// for, so ask again after each step. If the GPU fails during a step, only its ranks throw.
class Simulation {
 public:
  /// Sets the block's own cells, and their lower faces. The faces at an upper boundary then follow
  /// from ∇·b = 0.
  using Initialiser = std::function<void(const Block&, State&)>;

  /// All that a run remembers between steps, besides its fields.
  struct Progress {
    std::int64_t steps = 0;
    std::int64_t evaluations = 0;
    StepControl::Plan plan;
    Integrator::Memory integrator;
    Injection injected{};
    /// The injected energy of each stored state after the first. Missing entries equal `injected`.
    std::vector<Injection> injected_earlier;
    ShockRecord shocks;
    std::vector<double> added_earlier;  ///< Likewise for `shocks.energy_added`.
  };

  /// Throws InputError if the problem is invalid, the grid too small for the ranks, the end out of
  /// reach, the GPU missing or too small, or if the field crosses a wall.
  Simulation(const Communicator& ranks, Problem problem, const Initialiser& initialise);
  ~Simulation();
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  /// Throws RunError, on every rank, if the solution becomes unphysical.
  void step();
  /// After a failed step, loads the state from which the step began and returns its time. Returns
  /// nothing if that state is no longer held. The run cannot go on. Collective.
  std::optional<double> recall_last_good_state();

  /// Measures the energy budget. This costs about two stages, and changes nothing in the run except
  /// levels(). Collective.
  [[nodiscard]] Budget budget();

  [[nodiscard]] bool finished() const { return control_.finished(); }
  [[nodiscard]] double time() const { return control_.time(); }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] std::int64_t steps_left() const { return control_.steps_left(); }
  [[nodiscard]] std::int64_t evaluations() const { return evaluations_; }
  /// Whether the last step was part of a multistep method's start-up, and so did extra work.
  [[nodiscard]] bool started_up() const { return started_up_; }

  /// How many attempts the last step took to stay physical and to inject the prescribed energy.
  [[nodiscard]] int tries() const { return tries_; }

  [[nodiscard]] ShockRecord shock_record() const;
  /// The level of each cell in the last stage, if the scheme has levels and has taken a step.
  [[nodiscard]] std::optional<ConstView> levels() const;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Block& block() const { return block_; }
  [[nodiscard]] const Solution& solution() const;
  [[nodiscard]] const State& state() const { return solution().state(); }

  [[nodiscard]] Progress progress() const;
  /// The state, then the integrator's history. With progress(), they suffice to continue the run.
  [[nodiscard]] std::vector<const State*> stored_states() const;
  /// The block of the stored states. It includes the padding beyond any given boundary.
  [[nodiscard]] const Block& stored_block() const;
  [[nodiscard]] int stored_state_count() const;
  /// Continues from a saved run. `read` fills each of the stored states, given its position.
  void restore(const Progress& progress, const std::function<void(int, State&)>& read);

 private:
  [[nodiscard]] double step_limit() const;
  /// Returns false, with the step taken back, if it `may_fail` and has become unphysical.
  bool try_step(double dt, bool may_fail);

  Problem problem_;
  Block block_;
  std::unique_ptr<SimulationParts> parts_;
  StepControl control_;
  std::int64_t steps_ = 0;
  std::int64_t evaluations_ = 0;
  std::int64_t halved_steps_ = 0;
  bool started_up_ = false;
  int tries_ = 0;
};

}  // namespace mhdbench
