#include "solver/forcing/amplitude.hpp"

#include <cmath>

namespace mhdbench {

double injection_amplitude(double energy, double dt, double mean_square, double overlap) {
  const double root = std::sqrt(overlap * overlap + 2 * mean_square * energy);
  if (root == 0) return 0;
  return 2 * energy / (dt * (overlap < 0 ? overlap - root : overlap + root));
}

double WorkCurve::next_amplitude(double amplitude, double work, double wanted) {
  std::erase_if(tries_, [&](const Try& earlier) { return earlier.amplitude == amplitude; });
  tries_.push_back({amplitude, work});
  const auto from_last = [&](std::size_t age) { return tries_[tries_.size() - 1 - age]; };
  const auto secant = [&](std::size_t age) {
    return (from_last(age).work - from_last(age + 1).work) /
           (from_last(age).amplitude - from_last(age + 1).amplitude);
  };
  if (tries_.size() > 2) {
    const double fitted = (secant(0) - secant(1)) / (amplitude - from_last(2).amplitude);
    if (fitted > 0) curvature_ = fitted;
  }
  const double slope =
      tries_.size() > 1 ? secant(0) + curvature_ * (amplitude - from_last(1).amplitude) : 0;
  if (slope * slope + 4 * curvature_ * (wanted - work) < 0) {
    return amplitude - slope / (2 * curvature_);  // The vertex: no amplitude does less work.
  }
  return amplitude + injection_amplitude(wanted - work, 1, 2 * curvature_, slope);
}

}  // namespace mhdbench
