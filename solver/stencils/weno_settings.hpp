#pragma once

namespace mhdbench {

/// WENO reconstruction with the weights α = d/(ε + IS)^p.
struct Weno {
  /// Within these bounds, and for values up to 1e35 in size, no intermediate overflows.
  static constexpr double kSmallestEpsilon = 1e-72;
  static constexpr double kLargestEpsilon = 1e66;

  int radius = 2;  ///< The order is 2·radius + 1.
  double power = 2;
  double epsilon = 1e-6;
};

}  // namespace mhdbench
