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
  return !open_ended_ && !((plan_.end_time - plan_.time) / limit < kMostSteps);
}

void StepControl::divide(double limit) {
  if (is_hopeless(limit)) {
    throw RunError(
        fmt::format("at t = {:g} the stable step has fallen to {:g}, too small ever to "
                    "reach t = {:g}",
                    plan_.time, limit, plan_.end_time));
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
}

void StepControl::restore(const Plan& saved) {
  plan_ = saved.end_time == plan_.end_time ? saved : Plan{saved.time, plan_.end_time};
}

}  // namespace mhdbench
