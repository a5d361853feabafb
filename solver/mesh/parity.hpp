#pragma once

#include <optional>

#include "solver/mesh/triple.hpp"

namespace mhdbench {

/// How a field looks in a mirror normal to each axis. That is all that a boundary must know of it.
struct Parity {
  Triple<bool> odd{};
  /// The axis along which its values lie on the cells' lower faces, and not in their middle.
  std::optional<Axis> staggered;

  [[nodiscard]] constexpr Parity on_faces(Axis normal) const { return {odd, normal}; }
};

inline constexpr Parity kScalar{};

/// A component of a velocity or a flux, and of b: the equations do not notice the sign of b, and
/// this choice makes a wall a conductor.
constexpr Parity polar(Axis component) {
  return {per_axis([=](Axis axis) { return axis == component; })};
}

/// A component of a cross product or a curl of those, such as E and j.
constexpr Parity axial(Axis component) {
  return {per_axis([=](Axis axis) { return axis != component; })};
}

/// That of a product.
constexpr Parity operator*(const Parity& a, const Parity& b) {
  return {per_axis([&](Axis axis) { return a.odd[axis] != b.odd[axis]; })};
}

inline constexpr std::array kPolarVector{polar(kX), polar(kY), polar(kZ)};
inline constexpr std::array kAxialVector{axial(kX), axial(kY), axial(kZ)};

}  // namespace mhdbench
