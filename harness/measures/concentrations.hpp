#pragma once

#include <cmath>

#include "cases/metrics.hpp"
#include "solver/parallel/block.hpp"
#include "solver/state.hpp"

namespace mhdbench {

/// The extremes of ρc / ρ over all cells and scalars. Collective.
inline Metrics concentration_range(const Block& block, const State& state) {
  std::array<double, 2> extremes{-HUGE_VAL, -HUGE_VAL};  // The least is negated.
  for (int i = 0; i < state.scalars.components(); ++i) {
    for_each_index(block.cells(), [&](const Index3& cell) {
      const double concentration = state.scalars[i](cell) / state.fluid[kDensity](cell);
      extremes = {std::max(extremes[0], -concentration), std::max(extremes[1], concentration)};
    });
  }
  block.ranks().max(extremes);
  return {{"least_concentration", -extremes[0]}, {"most_concentration", extremes[1]}};
}

}  // namespace mhdbench
