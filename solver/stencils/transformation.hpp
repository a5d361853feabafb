#pragma once

#include "solver/stencils/rational.hpp"
#include "solver/stencils/towards.hpp"

namespace mhdbench::stencils {

/// The series that turns line averages into point values, in powers of the second difference δ².
///
/// Averaging multiplies by sinh(D/2)/(D/2), where D is the derivative and δ = 2 sinh(D/2).
/// Its inverse is therefore asinh(δ/2)/(δ/2) = 1 − δ²/24 + 3δ⁴/640 − ⋯.
inline constexpr Row<Rational> kToPointSeries = [] {
  Row<Rational> series{};
  for (int n = 0; n <= kMaxRadius; ++n) {
    series[n] = power(Rational(-1, 16), n) * binomial(2 * n, n) / (2 * n + 1);
  }
  return series;
}();

/// The reciprocal series, from point values to averages.
inline constexpr Row<Rational> kToAverageSeries = [] {
  Row<Rational> series{};
  series[0] = 1;
  for (int n = 1; n <= kMaxRadius; ++n) {
    for (int m = 1; m <= n; ++m) series[n] -= kToPointSeries[m] * series[n - m];
  }
  return series;
}();

/// The weight of the cell at `offset` (each entry ≥ 0) in the tensor product of `series` over
/// `Dimensions` axes, cut at total degree 2·reach in δ. The result has order 2·reach + 2.
template <std::size_t Dimensions>
constexpr Rational transformation_weight(const Row<Rational>& series, int reach,
                                         const std::array<int, Dimensions>& offset) {
  Row<Rational> by_degree{};
  by_degree[0] = 1;
  for (const int cells : offset) {
    Row<Rational> extended{};
    for (int n = cells; n <= reach; ++n) {
      // δ²ⁿ gives the cell `cells` away the weight (−1)^(n + cells) C(2n, n + cells).
      const Rational factor = series[n] * (alternating(n + cells) * binomial(2 * n, n + cells));
      for (int m = 0; m + n <= reach; ++m) extended[m + n] += by_degree[m] * factor;
    }
    by_degree = extended;
  }
  Rational weight;
  for (const Rational& term : by_degree) weight += term;
  return weight;
}

/// Entry [a][b][c] weights the cells at the offsets ±a, ±b, ±c. In 2D b is 0, and in 1D
/// so is c.
template <int Dimensions, int Reach, Towards Direction>
inline constexpr Row<Table<double>> kTransformation = [] {
  const auto& series = Direction == Towards::kPoints ? kToPointSeries : kToAverageSeries;
  Row<Table<double>> weights{};
  for (int a = 0; a <= Reach; ++a) {
    for (int c = 0; a + c <= Reach; ++c) {
      if constexpr (Dimensions == 1) {
        weights[a][0][0] = to_double(transformation_weight<1>(series, Reach, {a}));
      } else if constexpr (Dimensions == 2) {
        weights[a][0][c] = to_double(transformation_weight<2>(series, Reach, {a, c}));
      } else {
        for (int b = 0; a + b + c <= Reach; ++b) {
          weights[a][b][c] = to_double(transformation_weight<3>(series, Reach, {a, b, c}));
        }
      }
    }
  }
  return weights;
}();

}  // namespace mhdbench::stencils
