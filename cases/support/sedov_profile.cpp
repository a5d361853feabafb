#include "cases/support/sedov_profile.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "cases/riemann/roots.hpp"

namespace mhdbench {
namespace {

/// Sedov's closed form, as products of powers of four factors that are linear in V = v t/r and are
/// 1 at the shock. The second falls to 0 at the centre, and its logarithm is the parameter.
SedovProfile::Point closed_form(double dimensions, double gamma, double log_second) {
  const double order = dimensions + 2;
  const double compression = (gamma + 1) / (gamma - 1);
  const double heat = 2 + dimensions * (gamma - 1);
  const double v = 2 * (std::exp(log_second) / compression + 1) / (order * gamma);
  const double first = order * (gamma + 1) * v / 4;
  const double third = (1 - heat * v / 2) / (1 - 2 * heat / (order * (gamma + 1)));
  const double fourth = compression * (1 - order * v / 2);

  const double inner = (gamma - 1) / (2 * (gamma - 1) + dimensions);
  const double outer =
      order * gamma / heat * (2 * dimensions * (2 - gamma) / (gamma * order * order) + inner);
  const double dense = order * outer / (2 - gamma);
  const double radius =
      std::pow(first, -2 / order) * std::exp(inner * log_second) * std::pow(third, -outer);
  return {.radius = radius,
          .density = std::exp(dimensions * inner / (gamma - 1) * log_second) *
                     std::pow(third, dense) * std::pow(fourth, -2 / (2 - gamma)),
          .speed = first * radius,
          .pressure = std::pow(first, 2 * dimensions / order) * std::pow(third, dense - 2 * outer) *
                      std::pow(fourth, -gamma / (2 - gamma))};
}

constexpr int kIntervals = 8192;

}  // namespace

SedovProfile::SedovProfile(int dimensions, double gamma) {
  table_.push_back(closed_form(dimensions, gamma, -HUGE_VAL));
  for (int i = 1; i <= kIntervals; ++i) {
    const auto surplus = [&](double log_second) {
      return std::log(closed_form(dimensions, gamma, log_second).radius * kIntervals / i);
    };
    table_.push_back(closed_form(dimensions, gamma, riemann::root_of_rising(surplus, 0.0, 1.0)));
  }

  // Just behind the shock, the kinetic and the internal energy are equal. Simpson's rule sums them.
  double integral = 0;
  for (int i = 0; i <= kIntervals; ++i) {
    const Point& q = table_[i];
    const int weight = i % kIntervals == 0 ? 1 : 2 + 2 * (i % 2);
    integral += weight * (q.density * q.speed * q.speed + q.pressure) *
                std::pow(q.radius, dimensions - 1) / (3 * kIntervals);
  }
  constexpr std::array kSurface{2.0, 2 * std::numbers::pi, 4 * std::numbers::pi};
  const double shock_speed = 2.0 / (dimensions + 2);
  energy_constant_ =
      kSurface.at(dimensions - 1) * 2 * shock_speed * shock_speed / (gamma * gamma - 1) * integral;
}

SedovProfile::Point SedovProfile::at(double radius) const {
  const int i = std::min(static_cast<int>(radius * kIntervals), kIntervals - 1);
  const auto between = [&](double Point::* value) {
    return std::lerp(table_[i].*value, table_[i + 1].*value, radius * kIntervals - i);
  };
  return {radius, between(&Point::density), between(&Point::speed), between(&Point::pressure)};
}

}  // namespace mhdbench
