#pragma once

/// How a shock-capturing scheme treats a cell. They are stored as fields, so that they have halos.
namespace mhdbench::level {

inline constexpr double kLinear = 0;
inline constexpr double kFifthOrder = 1;
inline constexpr double kFirstOrder = 2;
inline constexpr double kCorrected = 3;  ///< Its energy has been corrected.

}  // namespace mhdbench::level
