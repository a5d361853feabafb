#include "solver/time/step_control.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "solver/errors.hpp"

namespace mhdbench {
namespace {

constexpr double kTolerated = 1.02;
/// A changed step leaves this margin, so that a limit that keeps moving rarely changes it again.
constexpr double kMargin = 0.98;
constexpr double kWorthGrowing = 1.1;
constexpr double kMostSteps = 1e12;

}  // namespace

StepControl::StepControl(const Method& method, double end_time, bool open_ended, double start_time,
                         std::vector<double> stops)
    : end_time_(end_time),
      stops_(std::move(stops)),
      multistep_(method.steps > 1),
      open_ended_(open_ended),
      plan_{start_time, next_stop(start_time)} {}

double StepControl::next_stop(double time) const {
  const auto next = std::ranges::upper_bound(stops_, time);
  return next == stops_.end() ? end_time_ : std::min(*next, end_time_);
}

std::int64_t StepControl::steps_left() const {
  const double beyond_stop = plan_.dt > 0 ? (end_time_ - plan_.end_time) / plan_.dt : 0;
  return plan_.steps_left + static_cast<std::int64_t>(std::min(std::ceil(beyond_stop), kMostSteps));
}

double StepControl::plan(double limit, int start_up_cost) {
  if (!multistep_ || plan_.steps_left == 0) {
    divide(limit);
  } else {
    const double saved = static_cast<double>(plan_.steps_left) * (1 - plan_.dt / (kMargin * limit));
    const bool grow = limit > kWorthGrowing * plan_.dt && saved > 2 * start_up_cost;
    if (grow || !(plan_.dt <= kTolerated * limit)) divide(kMargin * limit);
  }
  return plan_.dt;
}

bool StepControl::is_hopeless(double limit) const {
  if (!(plan_.time + limit > plan_.time)) return true;
  return !open_ended_ && !((end_time_ - plan_.time) / limit < kMostSteps);
}

void StepControl::divide(double limit) {
  if (is_hopeless(limit)) {
    throw RunError(
        fmt::format("at t = {:g} the stable step has fallen to {:g}, too small ever to "
                    "reach t = {:g}",
                    plan_.time, limit, end_time_));
  }
  const double remaining = plan_.end_time - plan_.time;
  const double steps = std::clamp(std::ceil(remaining / limit), 1.0, kMostSteps);
  plan_.steps_left = static_cast<std::int64_t>(steps);
  plan_.dt = steps < kMostSteps ? remaining / steps : limit;
}

/// Counting back from the end lands on it exactly, but from a distant end it would lose the digits
/// of the step.
void StepControl::complete_step() {
  constexpr std::int64_t kDistant = 1'000'000;
  --plan_.steps_left;
  plan_.time = plan_.steps_left > kDistant
                   ? plan_.time + plan_.dt
                   : plan_.end_time - static_cast<double>(plan_.steps_left) * plan_.dt;
  if (plan_.steps_left == 0) plan_.end_time = next_stop(plan_.time);
}

void StepControl::restore(const Plan& saved) {
  const double stop = next_stop(saved.time);
  plan_ = saved.end_time == stop ? saved : Plan{saved.time, stop};
}

}  // namespace mhdbench
