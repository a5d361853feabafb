#pragma once

#include <array>
#include <cmath>

namespace mhdbench {

/// A number with its exact derivatives along x, y, z and t. Nest it for second derivatives.
template <class T>
struct Dual {
  T value{};
  std::array<T, 4> derivative{};

  Dual() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): constants mix into formulas
  Dual(double constant) : value(constant) {}

  /// The independent variable with the given index.
  static Dual variable(const T& value, int index) {
    Dual result;
    result.value = value;
    result.derivative[index] = 1;
    return result;
  }

  friend Dual operator+(const Dual& a, const Dual& b) {
    return make(a.value + b.value, [&](int i) { return a.derivative[i] + b.derivative[i]; });
  }
  friend Dual operator-(const Dual& a, const Dual& b) {
    return make(a.value - b.value, [&](int i) { return a.derivative[i] - b.derivative[i]; });
  }
  friend Dual operator*(const Dual& a, const Dual& b) {
    return make(a.value * b.value,
                [&](int i) { return a.derivative[i] * b.value + a.value * b.derivative[i]; });
  }
  friend Dual sin(const Dual& a) {
    using std::cos;
    using std::sin;
    return make(sin(a.value), [&, slope = cos(a.value)](int i) { return slope * a.derivative[i]; });
  }
  friend Dual cos(const Dual& a) {
    using std::cos;
    using std::sin;
    return make(cos(a.value),
                [&, slope = 0 - sin(a.value)](int i) { return slope * a.derivative[i]; });
  }

 private:
  template <class Derivative>
  static Dual make(const T& value, Derivative derivative) {
    Dual result;
    result.value = value;
    for (int i = 0; i < 4; ++i) result.derivative[i] = derivative(i);
    return result;
  }
};

}  // namespace mhdbench
