#pragma once

#include "harness/results/record.hpp"
#include "harness/system/stopwatch.hpp"
#include "solver/simulation.hpp"

namespace mhdbench {

/// Takes a run's steps and measures their cost. The totals carry over checkpoints.
class Meter {
 public:
  explicit Meter(Simulation& simulation) : simulation_(simulation) {}

  void step();

  /// The estimated time of a future step, and the time of the longest step so far.
  [[nodiscard]] double seconds_per_step() const;
  [[nodiscard]] double longest_step() const { return longest_step_; }

  /// Collective.
  [[nodiscard]] Cost cost() const;

  [[nodiscard]] Json saved() const;
  void restore(const Json& saved);

 private:
  Simulation& simulation_;
  Stopwatch clock_;
  double earlier_wall_seconds_ = 0;
  double stepping_seconds_ = 0;
  double core_seconds_ = 0;
  double gpu_seconds_ = 0;
  double longest_step_ = 0;
  double last_dt_ = 0;
  /// The times of this process's steps only, so that all belong to one machine and one number of
  /// ranks.
  std::vector<double> steady_steps_;
  std::int64_t own_evaluations_ = 0;
  double processor_seconds_ = 0;
  Profile profile_;
};

}  // namespace mhdbench
