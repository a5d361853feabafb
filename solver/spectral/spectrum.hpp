#pragma once

#include <functional>
#include <vector>

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// The shell spectrum of a vector field, given as point values in this rank's cells. Collective.
///
/// Entry s holds ½|ĉ|² of all modes with s − ½ ≤ |k|/k₀ < s + ½, where k₀ = 2π / the longest
/// active side of the box, which must be periodic. The shells reach into the corners, so their sum
/// is half the field's mean square. FFTW rounds differently on different numbers of ranks or
/// threads.
std::vector<double> shell_spectrum(const Block& block,
                                   const std::function<double(Axis, const Index3& cell)>& field);

/// The same for three components in the layout of the block, without or with its halo.
std::vector<double> shell_spectrum(const Block& block, ConstView field);

}  // namespace mhdbench
