#pragma once

#include <cstdint>

#include "solver/time/integrator.hpp"

namespace mhdbench {

/// Chooses steps that respect a changing limit and land exactly on the end time.
///
/// The time that remains is always divided into equal steps. A single-step method plans anew at
/// every step. A multistep method pays for each change with a start-up, so it keeps its step
/// until that exceeds the limit by 2 %, or until a longer one would repay the start-up.
class StepControl {
 public:
  StepControl(const Method& method, double end_time)
      : multistep_(method.steps > 1), end_time_(end_time) {}

  [[nodiscard]] double time() const { return time_; }
  [[nodiscard]] double end_time() const { return end_time_; }
  [[nodiscard]] bool finished() const { return time_ >= end_time_; }
  /// By the current plan.
  [[nodiscard]] std::int64_t steps_left() const { return steps_left_; }

  /// The size of the next step. Throws RunError if the limit leaves no hope of reaching the end.
  double plan(double limit, const Integrator& integrator);
  /// Moves on by the planned step.
  void complete_step();

 private:
  void divide(double limit);

  bool multistep_;
  double end_time_;
  double time_ = 0;
  double dt_ = 0;
  std::int64_t steps_left_ = 0;
};

}  // namespace mhdbench
