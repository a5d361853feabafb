#pragma once

namespace mhdbench {

/// How a linear reconstruction departs from the polynomial one, to resolve shorter waves.
struct Tuning {
  /// The extra weight of the last term of the interpolation. A polynomial makes short waves too
  /// slow; with this they are a little too fast at first, and so stay accurate up to a higher k.
  double sharpening = 0;
  /// The factor on the jumps at faces and edges, which damp short waves.
  double damping = 1;

  friend bool operator==(const Tuning&, const Tuning&) = default;
};

}  // namespace mhdbench
