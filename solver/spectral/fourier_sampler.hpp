#pragma once

#include "solver/spectral/fourier_series.hpp"

namespace mhdbench {

/// A sample of exp(ikx) in one cell. Averaging multiplies it by sinc(kΔ/2).
Complex sample_of_wave(const Grid& grid, Axis axis, Index cell, Index mode, Sampling sampling);

/// Samples Fourier series on a block in any place, and keeps its working memory between calls.
class FourierSampler {
 public:
  explicit FourierSampler(const Block& block) : block_(block) {}

  /// See FourierSeries::add_to() and write_to().
  void add(const FourierSeries& series, const Box& box, const Triple<Sampling>& sampling,
           View field);
  void write(const FourierSeries& series, const Box& box, const Triple<Sampling>& sampling,
             View field);

 private:
  const Block& block_;
  Memory memory_;
};

}  // namespace mhdbench
