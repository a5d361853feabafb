#pragma once

#include "solver/mesh/loop.hpp"

/// The steps of a Fourier synthesis. A complex field has two components, and may have any strides.
/// These kernels write exactly the loop's box.
namespace mhdbench::kernels {

/// A complex field for each of several modes.
struct ModeFields {
  ConstView first;
  Index stride;  ///< From one mode to the next.
};

struct ModeSum {
  Loop loop;
  int modes;
  ModeFields waves;
  ModeFields terms;
  View result;
};

/// Sets the complex result to Σ wave · term over the modes.
void sum_modes(const ModeSum& arguments);
/// Adds the real part of that sum to a real result.
void add_real_modes(const ModeSum& arguments);

struct ModePairs {
  Loop loop;           ///< Over the modes m > 0, along x.
  ConstView opposite;  ///< The coefficient of −m.
  View result;         ///< The coefficient of m.
};

/// Adds the conjugate of each mode −m to the mode m. The real part of the series stays the same.
void merge_opposite_modes(const ModePairs& arguments);

}  // namespace mhdbench::kernels
