#pragma once

/// The indices of the primitive variables in their array. The velocity and the field have three
/// components each.
namespace mhdbench::primitive {

inline constexpr int kDensity = 0;
inline constexpr int kVelocity = 1;
inline constexpr int kPressure = 4;
inline constexpr int kField = 5;

}  // namespace mhdbench::primitive
