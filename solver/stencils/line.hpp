#pragma once

#include "solver/stencils/transformation.hpp"
#include "solver/stencils/tuning.hpp"

/// One-dimensional stencils. The linear reconstruction builds all its steps from them.
namespace mhdbench::stencils {

/// result(i) = centre · f(i) + Σₙ weight[n] · (f(i + above + n) ± f(i − below − n)),
/// over n < pairs. The default is the identity.
struct Line {
  double centre = 1;
  int pairs = 0;
  Row<double> weight{};
  bool odd = false;  ///< Whether the sign is minus.
  int above = 1;
  int below = 1;

  [[nodiscard]] constexpr int reach() const { return pairs; }
  /// A result reads size() consecutive values, starting first() cells from its own index.
  [[nodiscard]] constexpr int first() const { return 1 - below - pairs; }
  [[nodiscard]] constexpr int size() const { return 2 * pairs + above + below - 1; }
};

/// The stencil that converts between averages and point values, at order 2·reach + 2.
constexpr Line transformation(Towards direction, int reach) {
  const auto& series = direction == Towards::kPoints ? kToPointSeries : kToAverageSeries;
  Line line{to_double(transformation_weight<1>(series, reach, {0})), reach};
  for (int n = 0; n < reach; ++n) {
    line.weight[n] = to_double(transformation_weight<1>(series, reach, {n + 1}));
  }
  return line;
}

/// The derivative at a cell's centre from averages, for a spacing of 1 and at order 2·radius. With
/// the symbols of kToPointSeries it is D²/δ = μδ · (D/δ)² / √(1 + δ²/4).
constexpr Line slope_of_averages(int radius) {
  Row<Rational> series{};
  for (int n = 0; n < radius; ++n) {
    const Rational inverse_root = power(Rational(-1, 16), n) * binomial(2 * n, n);
    for (int a = 0; n + a < radius; ++a) {
      for (int b = 0; n + a + b < radius; ++b)
        series[n + a + b] += inverse_root * kToPointSeries[a] * kToPointSeries[b];
    }
  }
  const auto even = [&](int cells) {
    return transformation_weight<1>(series, radius - 1, {cells});
  };
  Line line{.centre = 0, .pairs = radius, .odd = true};
  for (int n = 0; n < radius; ++n) line.weight[n] = to_double((even(n) - even(n + 2)) / 2);
  return line;
}

/// The value midway between i and i + 1, from the polynomial through the 2R + 2 nearest points,
/// where R is the radius.
constexpr Line midpoint(int radius) {
  Line line{.centre = 0, .pairs = radius + 1, .below = 0};
  for (int n = 0; n <= radius; ++n) {
    const Rational size = binomial(2 * radius, radius) * binomial(2 * radius + 1, radius - n) *
                          Rational(2 * radius + 1, 2 * (2 * n + 1)) / power(16, radius);
    line.weight[n] = to_double(alternating(n) * size);
  }
  return line;
}

/// The upper side's value minus the lower side's, as WENO with its optimal weights gives it:
/// (−1)ᴿ R!²/(2R + 1)! times the difference of degree 2R + 1.
constexpr Line jump(int radius) {
  Line line{.centre = 0, .pairs = radius + 1, .odd = true, .below = 0};
  for (int n = 0; n <= radius; ++n) {
    line.weight[n] = to_double(Rational(alternating(n) * binomial(2 * radius + 1, radius - n),
                                        (2 * radius + 1) * binomial(2 * radius, radius)));
  }
  return line;
}

/// The tuned midpoint stencil. With sharpening, its order is 2R instead of 2R + 2.
constexpr Line midpoint(int radius, const Tuning& tuning) {
  Line line = midpoint(radius);
  const Line lower = midpoint(radius - 1);
  for (int n = 0; n <= radius; ++n)
    line.weight[n] += tuning.sharpening * (line.weight[n] - lower.weight[n]);
  return line;
}

constexpr Line jump(int radius, const Tuning& tuning) {
  Line line = jump(radius);
  for (double& weight : line.weight) weight *= tuning.damping;
  return line;
}

/// Combines an even stencil and a difference into one stencil, which gives factor · (result(i) −
/// result(i − 1)).
constexpr Line differenced(const Line& even, double factor) {
  Line line{.centre = 0, .odd = true, .above = even.above - even.below};
  std::array<double, kMaxRadius + 3> weights{};  // From the middle outwards.
  if (even.below == 1) weights[line.pairs++] = even.centre;
  for (int n = 0; n < even.pairs; ++n) weights[line.pairs++] = even.weight[n];
  for (int n = 0; n < line.pairs; ++n) line.weight[n] = factor * (weights[n] - weights[n + 1]);
  return line;
}

}  // namespace mhdbench::stencils
