#pragma once

#include <numbers>

#include "cases/support/band_limited.hpp"

namespace mhdbench {

/// One wave along each side of this box makes a plane wave of length 1, oblique to every axis
/// (Gardiner and Stone 2008).
inline constexpr Vector3 kObliqueBox{3, 1.5, 1.5};
inline constexpr Vector3 kObliqueDirection{1.0 / 3, 2.0 / 3, 2.0 / 3};

inline double oblique_phase(const Vector3& position, double distance_travelled) {
  return 2 * std::numbers::pi * (dot(kObliqueDirection, position) - distance_travelled);
}

/// A vector given along the wave and along two directions across it, in the grid's axes.
inline Vector3 from_wave_frame(const Vector3& vector) {
  static const Triple<Vector3> frame = frame_along(kObliqueDirection);
  return vector[0] * frame[0] + vector[1] * frame[1] + vector[2] * frame[2];
}

inline Parameter direction_parameter() {
  return {.name = "direction",
          .fallback = "forward",
          .summary = "along the wave vector or against it",
          .choices = {"forward", "backward"}};
}

inline double direction_sign(const Parameters& parameters) {
  return parameters.text("direction") == "forward" ? 1 : -1;
}

}  // namespace mhdbench
