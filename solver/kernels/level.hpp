#pragma once

namespace mhdbench {

/// How a shock-capturing scheme treats a cell. They are stored as fields, so that they have halos.
namespace level {

inline constexpr double kLinear = 0;
inline constexpr double kFifthOrder = 1;
inline constexpr double kFirstOrder = 2;
inline constexpr double kCorrected = 3;  ///< Its energy has been corrected.

}  // namespace level

/// The components of the primitive variables, with one for each axis in a vector.
namespace primitive {

inline constexpr int kDensity = 0;
inline constexpr int kVelocity = 1;
inline constexpr int kPressure = 4;
inline constexpr int kField = 5;

}  // namespace primitive

}  // namespace mhdbench
