#pragma once

#include <optional>
#include <span>

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// The number of waves in the box along each of some periodic axes.
using FourierMode = Triple<std::optional<Index>>;

/// The amplitude A of a field's component A cos(k·x + φ), as a root mean square over the axes that
/// the mode leaves out. `values` are those of this rank's cells, with x fastest. The result has the
/// same bits on any ranks. Collective.
double mode_amplitude(const Block& block, const FourierMode& mode, std::span<const double> values);

}  // namespace mhdbench
