#pragma once

#include "cases/metrics.hpp"
#include "solver/fields/cell_values.hpp"
#include "solver/fields/solution.hpp"

namespace mhdbench {

/// The smallest density and pressure of any cell, with `field` as its b. Collective.
inline Metrics least_values(const Solution& solution, const Array& field) {
  std::array<double, 2> negated{-HUGE_VAL, -HUGE_VAL};
  for_each_index(solution.block().cells(), [&](const Index3& cell) {
    const CellValues q = cell_values(solution.state().fluid, field, cell);
    negated = {std::max(negated[0], -q.density),
               std::max(negated[1], -q.pressure(solution.physics()))};
  });
  solution.block().ranks().max(negated);
  return {{"least_density", -negated[0]}, {"least_pressure", -negated[1]}};
}

}  // namespace mhdbench
