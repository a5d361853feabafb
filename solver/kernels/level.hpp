#pragma once

/// The levels say how a shock-capturing scheme treats a cell. They are doubles because they are
/// stored in fields, which have halos. A cell above kLinear is called marked.
namespace mhdbench::level {

inline constexpr double kLinear = 0;
inline constexpr double kFifthOrder = 1;
inline constexpr double kFirstOrder = 2;
inline constexpr double kCorrected = 3;  ///< First order, with a correction of the energy.

}  // namespace mhdbench::level
