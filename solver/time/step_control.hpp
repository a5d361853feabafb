#pragma once

#include <cstdint>
#include <vector>

#include "solver/time/method.hpp"

namespace mhdbench {

/// Chooses steps that respect a changing limit and land exactly on each stop and on the end time.
///
/// The time to the next stop is always divided into equal steps. A single-step method plans anew at
/// every step. A multistep method pays for each change with a start-up, so it keeps its step until
/// that exceeds the limit by 2 %, or until a longer one would repay the start-up.
class StepControl {
 public:
  struct Plan {
    double time = 0;
    double end_time = 0;  ///< The next stop, or else the end of the run.
    double dt = 0;
    std::int64_t steps_left = 0;  ///< 0 before the end means that there is no plan yet.
  };

  /// An `open_ended` run is stopped by its caller, so it need not be able to reach the end.
  StepControl(const Method& method, double end_time, bool open_ended = false, double start_time = 0,
              std::vector<double> stops = {});

  [[nodiscard]] double time() const { return plan_.time; }
  [[nodiscard]] bool finished() const { return plan_.time >= end_time_; }
  /// The steps to the end of the run, at the present step size.
  [[nodiscard]] std::int64_t steps_left() const;
  [[nodiscard]] const Plan& current_plan() const { return plan_; }

  /// Whether steps of this size are too small to advance the time, or ever to reach the end.
  [[nodiscard]] bool is_hopeless(double limit) const;
  /// The size of the next step; `start_up_cost` is in steps.
  /// Throws RunError if the limit is hopeless.
  double plan(double limit, int start_up_cost);
  /// Moves on by the planned step.
  void complete_step();
  /// Continues a saved plan. If that plan led to another stop, only its time is kept.
  void restore(const Plan& saved);

 private:
  void divide(double limit);
  [[nodiscard]] double next_stop(double time) const;

  double end_time_;
  std::vector<double> stops_;
  bool multistep_;
  bool open_ended_;
  Plan plan_;
};

}  // namespace mhdbench
