#pragma once

#include <cstdint>

namespace mhdbench {

/// The weight α of a substencil with the optimal weight d and the smoothness indicator IS.
enum class Weights : std::uint8_t {
  kJiangShu,  ///< d/(ε + IS)^p
  kZ,         ///< d (1 + (τ/(ε + IS))^p), where τ measures the roughness of the whole stencil.
  kLinear,    ///< d
};

/// The settings of a WENO reconstruction.
struct Weno {
  /// Within these bounds, and for values up to 1e35 in size, no intermediate overflows.
  static constexpr double kSmallestEpsilon = 1e-72;
  static constexpr double kLargestEpsilon = 1e66;

  int radius = 2;  ///< The order is 2·radius + 1.
  double power = 2;
  double epsilon = 1e-6;
  Weights weights = Weights::kJiangShu;
};

}  // namespace mhdbench
