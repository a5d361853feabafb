#pragma once

namespace mhdbench {

/// How a linear reconstruction departs from the polynomial one, to resolve shorter waves.
struct Tuning {
  /// The extra weight of the last term of the interpolation. A polynomial makes short waves too
  /// slow. With sharpening, waves of moderate length run slightly too fast, and so the speed stays
  /// accurate up to a higher wavenumber.
  double sharpening = 0;
  /// The factor on the jumps at faces and edges, which damp short waves.
  double damping = 1;

  friend bool operator==(const Tuning&, const Tuning&) = default;
};

}  // namespace mhdbench
