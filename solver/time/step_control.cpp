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

double StepControl::plan(double limit, const Integrator& integrator) {
  if (!multistep_ || steps_left_ == 0) {
    divide(limit);
  } else {
    const double saved = static_cast<double>(steps_left_) * (1 - dt_ / (kMargin * limit));
    const bool grow = limit > kWorthGrowing * dt_ && saved > 2 * integrator.start_up_cost(limit);
    if (grow || !(dt_ <= kTolerated * limit)) divide(kMargin * limit);
  }
  return dt_;
}

void StepControl::divide(double limit) {
  const double remaining = end_time_ - time_;
  const double steps = std::max(std::ceil(remaining / limit), 1.0);
  if (!(steps < kMostSteps)) {
    throw RunError(fmt::format(
        "at t = {:g} the stable step is {:g}, too small ever to reach t = {:g}; check the units of "
        "the parameters",
        time_, limit, end_time_));
  }
  steps_left_ = static_cast<std::int64_t>(steps);
  dt_ = remaining / steps;
}

void StepControl::complete_step() {
  --steps_left_;
  time_ = end_time_ - static_cast<double>(steps_left_) * dt_;
}

}  // namespace mhdbench
