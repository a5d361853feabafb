#pragma once

#include <cstdint>

namespace mhdbench {

/// How the numerical flux damps the jump between the two sides of a face.
enum class Flux : std::uint8_t {
  /// Damps the whole jump at the fastest wave's speed, |vₙ| + c_fast.
  kRusanov,
  /// Damps only the jump of the pressure at that speed, and the rest at |v| + c_Alfvén if that is
  /// less.
  kLowMach,
};

}  // namespace mhdbench
