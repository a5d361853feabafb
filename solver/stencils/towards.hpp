#pragma once

#include <cstdint>

namespace mhdbench {

/// The direction of a transformation between averages and point values.
enum class Towards : std::uint8_t { kPoints, kAverages };

}  // namespace mhdbench
