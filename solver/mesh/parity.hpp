#pragma once

#include <optional>

#include "solver/mesh/triple.hpp"

namespace mhdbench {

/// How a field is continued beyond a wall at which the flow is not its own mirror image.
enum class Fit : std::uint8_t {
  kFree,          ///< By a polynomial that is fitted to the nearest cells.
  kZeroAverages,  ///< As kFree, but an odd field vanishes on the wall. For averages.
  kZeroPoints,    ///< As kZeroAverages, for point values.
  kNone,          ///< By its mirror image, for a field that is not smooth.
};

/// How a boundary continues a field. `odd` says whether a mirror normal to each axis changes the
/// field's sign.
struct Parity {
  Triple<bool> odd{};
  /// The axis, if any, along which the values lie on the cells' lower faces and not at their
  /// centres.
  std::optional<Axis> staggered;
  /// Whether the field changes sign when all three axes are reversed. A no-slip wall uses this
  /// sign.
  bool odd_without_slip = false;
  Fit fit = Fit::kFree;
  /// Whether a no-slip wall mirrors the field instead of fitting it, where the field is even.
  bool line_tied = false;

  [[nodiscard]] constexpr Parity on_faces(Axis normal) const {
    return {odd, normal, odd_without_slip, fit, line_tied};
  }
  [[nodiscard]] constexpr Parity with(Fit other) const {
    return {odd, staggered, odd_without_slip, other, line_tied};
  }
};

inline constexpr Parity kScalar{};
/// A scalar that is not smooth, such as the levels of the shock sensor or a wave speed.
inline constexpr Parity kRoughScalar = kScalar.with(Fit::kNone);

/// A component of a velocity or a flux.
constexpr Parity polar(Axis component) {
  return {per_axis([=](Axis axis) { return axis == component; }), std::nullopt, true};
}

/// A component of b. The equations allow either sign for its mirror image, and this choice makes a
/// wall a perfect conductor.
constexpr Parity magnetic_parity(Axis component) { return {polar(component).odd}; }

/// A component of E or j.
constexpr Parity axial(Axis component) {
  return {per_axis([=](Axis axis) { return axis != component; }), std::nullopt, true};
}

/// The parity of a product.
constexpr Parity operator*(const Parity& a, const Parity& b) {
  return {per_axis([&](Axis axis) { return a.odd[axis] != b.odd[axis]; }), std::nullopt,
          a.odd_without_slip != b.odd_without_slip};
}

template <std::size_t Count>
constexpr std::array<Parity, Count> with_fit(std::array<Parity, Count> parities, Fit fit) {
  for (Parity& parity : parities) parity.fit = fit;
  return parities;
}

inline constexpr std::array kPolarVector{polar(kX), polar(kY), polar(kZ)};
inline constexpr std::array kMagneticVector{magnetic_parity(kX), magnetic_parity(kY),
                                            magnetic_parity(kZ)};
inline constexpr std::array kAxialVector{axial(kX), axial(kY), axial(kZ)};

}  // namespace mhdbench
