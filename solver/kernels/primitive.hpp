#pragma once

/// The components of the primitive variables, with one for each axis in a vector.
namespace mhdbench::primitive {

inline constexpr int kDensity = 0;
inline constexpr int kVelocity = 1;
inline constexpr int kPressure = 4;
inline constexpr int kField = 5;

}  // namespace mhdbench::primitive
