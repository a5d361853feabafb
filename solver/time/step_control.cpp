#include "solver/time/step_control.hpp"

#include <fmt/core.h>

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

void StepControl::divide(double limit) {
  const double remaining = plan_.end_time - plan_.time;
  const double steps = std::max(std::ceil(remaining / limit), 1.0);
  if (!(steps < kMostSteps)) {
    throw RunError(fmt::format(
        "at t = {:g} the stable step is {:g}, too small ever to reach t = {:g}; check the units of "
        "the parameters",
        plan_.time, limit, plan_.end_time));
  }
  plan_.steps_left = static_cast<std::int64_t>(steps);
  plan_.dt = remaining / steps;
}

void StepControl::complete_step() {
  --plan_.steps_left;
  plan_.time = plan_.end_time - static_cast<double>(plan_.steps_left) * plan_.dt;
}

void StepControl::restore(const Plan& saved) {
  plan_ = saved.end_time == plan_.end_time ? saved : Plan{saved.time, plan_.end_time};
}

}  // namespace mhdbench
