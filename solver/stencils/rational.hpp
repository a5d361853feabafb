#pragma once

#include <array>
#include <cstdint>
#include <numeric>

/// Every stencil is derived in exact arithmetic while compiling; an overflow is a compile error.
/// Lengths are in cells, and the cell at hand spans [−½, ½].
namespace mhdbench::stencils {

/// A fraction in lowest terms. GCC 12 miscomputes boost::rational in constant expressions.
class Rational {
 public:
  constexpr Rational() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): integers are fractions
  constexpr Rational(std::int64_t above, std::int64_t below = 1) {
    const std::int64_t common = below < 0 ? -std::gcd(above, below) : std::gcd(above, below);
    numerator_ = above / common;
    denominator_less_one_ = below / common - 1;
  }

  [[nodiscard]] constexpr std::int64_t numerator() const { return numerator_; }
  [[nodiscard]] constexpr std::int64_t denominator() const { return denominator_less_one_ + 1; }
  constexpr bool operator==(const Rational&) const = default;

 private:
  std::int64_t numerator_ = 0;
  /// The offset makes the default value all zero bytes. GCC 16 loses any other default value in
  /// parts of nested arrays.
  std::int64_t denominator_less_one_ = 0;
};

constexpr Rational operator+(const Rational& a, const Rational& b) {
  const std::int64_t common = std::lcm(a.denominator(), b.denominator());
  return {a.numerator() * (common / a.denominator()) + b.numerator() * (common / b.denominator()),
          common};
}

constexpr Rational operator*(const Rational& a, const Rational& b) {
  const Rational first(a.numerator(), b.denominator());
  const Rational second(b.numerator(), a.denominator());
  return {first.numerator() * second.numerator(), first.denominator() * second.denominator()};
}

constexpr Rational operator-(const Rational& a, const Rational& b) { return a + b * -1; }
constexpr Rational operator/(const Rational& a, const Rational& b) {
  return a * Rational(b.denominator(), b.numerator());
}
constexpr void operator+=(Rational& a, const Rational& b) { a = a + b; }
constexpr void operator-=(Rational& a, const Rational& b) { a = a - b; }

/// The widest stencils, those of order 10, reach this many cells to each side.
inline constexpr int kMaxRadius = 5;

template <class T>
using Row = std::array<T, kMaxRadius + 1>;
template <class T>
using Table = Row<Row<T>>;

constexpr double to_double(const Rational& value) {
  return static_cast<double>(value.numerator()) / static_cast<double>(value.denominator());
}

template <class T>
constexpr auto to_double(const Row<T>& values) {
  Row<decltype(to_double(values[0]))> rounded{};
  for (std::size_t i = 0; i < values.size(); ++i) rounded[i] = to_double(values[i]);
  return rounded;
}

constexpr Rational power(const Rational& base, int exponent) {
  Rational result = 1;
  for (int i = 0; i < exponent; ++i) result = result * base;
  return result;
}

/// n (n − 1) ⋯ (n − k + 1)
constexpr std::int64_t falling_factorial(int n, int k) {
  std::int64_t result = 1;
  for (int i = 0; i < k; ++i) result *= n - i;
  return result;
}

constexpr std::int64_t binomial(int n, int k) {
  return k < 0 || k > n ? 0 : falling_factorial(n, k) / falling_factorial(k, k);
}

constexpr std::int64_t alternating(int n) { return n % 2 == 0 ? 1 : -1; }

/// The average of x^degree over the cell centred on `cell`.
constexpr Rational monomial_average(int degree, int cell) {
  const Rational half(1, 2);
  return (power(cell + half, degree + 1) - power(cell - half, degree + 1)) / (degree + 1);
}

}  // namespace mhdbench::stencils
