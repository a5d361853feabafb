#pragma once

#include <cstdint>

#include "cases/series.hpp"
#include "solver/fields/solution.hpp"

namespace mhdbench {

/// The shell spectra of v and b, averaged over some states of a run.
struct MeanSpectra {
  Series sums;
  std::int64_t samples = 0;

  /// Collective.
  void add(const Solution& solution);
  /// Returns each shell's wavenumber k and its mean values.
  [[nodiscard]] Series series() const;
};

}  // namespace mhdbench
