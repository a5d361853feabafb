#pragma once

#include <cstdint>

#include "solver/spectral/fourier_series.hpp"

namespace mhdbench {

/// Random forcing that injects kinetic and magnetic energy at given rates.
struct Forcing {
  /// The modes with k_min ≤ |mode| < k_max, in whole waves across the box.
  struct Band {
    double rate = 0;  ///< Energy per volume and time; 0 for none.
    double k_min = 1;
    double k_max = 3;
  };

  Band kinetic;
  Band magnetic;
  /// ζ: 1 for a solenoidal acceleration, 0 for a compressive one. The magnetic force is always
  /// solenoidal.
  double solenoidal_weight = 1;
  double correlation_time = 1;
  std::uint64_t seed = 1;
};

/// A force that does not change. It takes the same path into the equations as the random one.
struct SteadyForce {
  FourierVector acceleration;
  FourierVector magnetic;  ///< Must be solenoidal, with no mean.
};

}  // namespace mhdbench
