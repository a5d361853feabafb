#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <type_traits>
#include <vector>

namespace mhdbench {

using Index = std::int64_t;

/// Unscoped, so that an axis indexes a triple or the components of a vector field.
enum Axis : std::uint8_t { kX, kY, kZ };

inline constexpr std::array kAxes{kX, kY, kZ};

/// (axis, next(axis), previous(axis)) is a right-handed frame.
constexpr Axis next(Axis axis) { return static_cast<Axis>((axis + 1) % 3); }
constexpr Axis previous(Axis axis) { return next(next(axis)); }
constexpr char name_of(Axis axis) { return static_cast<char>('x' + axis); }

/// One value for each axis.
template <class T>
struct Triple : std::array<T, 3> {};

using Index3 = Triple<Index>;
using Vector3 = Triple<double>;

template <class Function>
constexpr auto per_axis(Function value) -> Triple<std::invoke_result_t<Function, Axis>> {
  return {{value(kX), value(kY), value(kZ)}};
}

template <class Condition>
std::vector<Axis> axes_where(Condition holds) {
  std::vector<Axis> axes(kAxes.begin(), kAxes.end());
  std::erase_if(axes, [&](Axis axis) { return !holds(axis); });
  return axes;
}

/// An offset of `cells` along one axis.
constexpr Index3 along(Axis axis, Index cells) {
  Index3 offset{};
  offset[axis] = cells;
  return offset;
}

template <class T>
constexpr Triple<T> operator+(const Triple<T>& a, const Triple<T>& b) {
  return {{a[kX] + b[kX], a[kY] + b[kY], a[kZ] + b[kZ]}};
}

template <class T>
constexpr Triple<T> operator-(const Triple<T>& a, const Triple<T>& b) {
  return {{a[kX] - b[kX], a[kY] - b[kY], a[kZ] - b[kZ]}};
}

template <class T>
constexpr Triple<T> operator*(const std::type_identity_t<T>& factor, const Triple<T>& a) {
  return {{factor * a[kX], factor * a[kY], factor * a[kZ]}};
}

template <class T>
constexpr T dot(const Triple<T>& a, const Triple<T>& b) {
  return a[kX] * b[kX] + a[kY] * b[kY] + a[kZ] * b[kZ];
}

template <class T>
constexpr Triple<T> cross(const Triple<T>& a, const Triple<T>& b) {
  return per_axis(
      [&](Axis i) { return a[next(i)] * b[previous(i)] - a[previous(i)] * b[next(i)]; });
}

template <class T>
constexpr T product(const Triple<T>& a) {
  return a[kX] * a[kY] * a[kZ];
}

inline double norm(const Vector3& a) { return std::sqrt(dot(a, a)); }

}  // namespace mhdbench
