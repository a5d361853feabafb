#pragma once

#include <cstdint>

namespace mhdbench {

/// How the numerical flux damps the jump between the two sides of a face.
enum class Flux : std::uint8_t {
  /// All of it at the fastest wave's speed, |vₙ| + c_fast.
  kRusanov,
  /// Only the jump of pressure at that speed, and the rest at |v| + c_Alfvén if that is less.
  kLowMach,
};

}  // namespace mhdbench
