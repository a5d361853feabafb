#pragma once

#include "solver/stencils/rational.hpp"

/// WENO of order 2R + 1, written in differences, which cancel a large constant part exactly.
///
/// The 2R + 1 cells are numbered from 0, so the cell at hand is R. Δᵐ(s) is the m-th forward
/// difference that starts at cell s. Substencil k covers the cells k to k + R.
namespace mhdbench::stencils {

/// Substencil k describes its polynomial by one difference of each degree m, the most central one
/// that it contains. Returns the cell at which that difference starts.
constexpr int difference_start(int radius, int k, int m) {
  const int central = radius - (k <= radius / 2 ? (m + 1) / 2 : m / 2);
  const int last = k + radius - m;
  if (central < k) return k;
  return central > last ? last : central;
}

/// Δᵐ(start) of the cell averages of x^degree.
constexpr Rational monomial_difference(int radius, int degree, int m, int start) {
  Rational difference;
  for (int i = 0; i <= m; ++i) {
    difference +=
        monomial_average(degree, start + i - radius) * (alternating(m - i) * binomial(m, i));
  }
  return difference;
}

/// Entry [l][m] is the weight of substencil k's m-th difference in its coefficient of xˡ.
constexpr Table<Rational> polynomial_from_differences(int radius, int k) {
  Table<Rational> inverse{};
  for (int l = radius; l >= 0; --l) {  // Δˡ annihilates lower degrees: substitute backwards.
    const int start = difference_start(radius, k, l);
    inverse[l][l] = 1;
    for (int degree = l + 1; degree <= radius; ++degree) {
      const Rational part = monomial_difference(radius, degree, l, start);
      for (int m = degree; m <= radius; ++m) inverse[l][m] -= part * inverse[degree][m];
    }
    for (int m = l; m <= radius; ++m) inverse[l][m] = inverse[l][m] / falling_factorial(l, l);
  }
  return inverse;
}

/// Entry m is the weight of substencil k's m-th difference in its value at x.
constexpr Row<Rational> candidate(int radius, int k, const Rational& x) {
  const Table<Rational> polynomial = polynomial_from_differences(radius, k);
  Row<Rational> parts{};
  for (int l = 0; l <= radius; ++l) {
    for (int m = l; m <= radius; ++m) parts[m] += power(x, l) * polynomial[l][m];
  }
  return parts;
}

/// The coefficients that reconstruct the value at one face of the cell.
template <class Number>
struct WenoSide {
  /// The optimal weight of each substencil.
  Row<Number> optimal{};
  /// The candidate of the middle substencil, k = R/2, as the weights of its differences.
  Row<Number> middle{};
  /// Candidate k + 1 exceeds candidate k by step[k] · Δᴿ⁺¹(k).
  Row<Number> step{};
};

constexpr WenoSide<Rational> derive_side(int radius, bool upper) {
  const Rational face(upper ? 1 : -1, 2);
  WenoSide<Rational> side{.middle = candidate(radius, radius / 2, face)};
  Rational before;
  for (int k = 0; k <= radius; ++k) {
    const int downwind = upper ? k : radius - k;
    side.optimal[k] = Rational(binomial(radius, downwind) * binomial(radius + 1, downwind),
                               binomial(2 * radius + 1, radius));
    // Candidates agree up to degree R, so x^(R + 1), whose Δᴿ⁺¹ is (R + 1)!, fixes the steps.
    const Row<Rational> parts = candidate(radius, k, face);
    Rational value;
    for (int m = 0; m <= radius; ++m) {
      value +=
          parts[m] * monomial_difference(radius, radius + 1, m, difference_start(radius, k, m));
    }
    if (k > 0) side.step[k - 1] = (value - before) / falling_factorial(radius + 1, radius + 1);
    before = value;
  }
  return side;
}

/// The Jiang-Shu indicator of substencil k as a sum of squares over l = 1 to R:
/// Σₗ weight[l] · (Δˡ + Σ_{m > l} form[k][l][m] · Δᵐ)².
template <class Number>
struct WenoIndicator {
  Row<Number> weight{};
  Row<Table<Number>> form{};
};

constexpr WenoIndicator<Rational> derive_indicator(int radius) {
  // The indicator Σₙ ∫ (dⁿp/dxⁿ)² dx is a quadratic form in the coefficients of p.
  Table<Rational> quadratic{};
  for (int l = 1; l <= radius; ++l) {
    for (int m = l; m <= radius; ++m) {
      for (int n = 1; n <= l; ++n) {
        quadratic[l][m] += monomial_average(l + m - 2 * n, 0) *
                           (falling_factorial(l, n) * falling_factorial(m, n));
      }
    }
  }
  // Complete the squares, from the lowest degree up.
  for (int l = 1; l <= radius; ++l) {
    for (int row = l + 1; row <= radius; ++row) {
      for (int m = row; m <= radius; ++m) {
        quadratic[row][m] -= quadratic[l][row] / quadratic[l][l] * quadratic[l][m];
      }
    }
  }
  WenoIndicator<Rational> indicator;
  for (int k = 0; k <= radius; ++k) {
    const Table<Rational> polynomial = polynomial_from_differences(radius, k);
    for (int l = 1; l <= radius; ++l) {
      const std::int64_t factorial = falling_factorial(l, l);
      indicator.weight[l] = quadratic[l][l] / (factorial * factorial);
      for (int degree = l; degree <= radius; ++degree) {
        const Rational part = quadratic[l][degree] / quadratic[l][l] * factorial;
        for (int m = degree; m <= radius; ++m) {
          indicator.form[k][l][m] += part * polynomial[degree][m];
        }
      }
    }
  }
  return indicator;
}

/// Row R − 1 combines the indicators into the τ of WENO-Z, after Castro, Costa and Don (2011). In
/// smooth data τ is of order 3, 5, 7, 8 and 9. An order of R + 2 is enough to preserve the order of
/// the reconstruction.
inline constexpr std::array<Row<double>, kMaxRadius> kGlobalIndicator{
    {{1, -1}, {1, 0, -1}, {1, 3, -3, -1}, {1, 2, -6, 2, 1}, {1, 1, -8, 8, -1, -1}}};

constexpr WenoSide<double> to_double(const WenoSide<Rational>& side) {
  return {to_double(side.optimal), to_double(side.middle), to_double(side.step)};
}

constexpr WenoIndicator<double> to_double(const WenoIndicator<Rational>& indicator) {
  return {to_double(indicator.weight), to_double(indicator.form)};
}

template <int Radius, bool Upper>
inline constexpr WenoSide<double> kWenoSide = to_double(derive_side(Radius, Upper));

template <int Radius>
inline constexpr WenoIndicator<double> kWenoIndicator = to_double(derive_indicator(Radius));

}  // namespace mhdbench::stencils
