#include "cases/support/exact_case.hpp"

#include "solver/diagnostics/volume_mean.hpp"

namespace mhdbench {

void ExactCase::initialise(const Block& block, State& state) const {
  const Averages averages = exact(block, 0);
  for_each_index(block.cells(), [&](const Index3& cell) {
    set_cell_values(state.fluid, state.magnetic, cell, averages(cell));
  });
}

Metrics ExactCase::measure(const Block& block, const State& state, double time) const {
  const Physics& physics = problem().physics;
  const Averages averages = exact(block, time);
  const auto [scalars, momentum, b] = volume_means(block, [&](const Index3& cell) {
    const CellValues found = cell_values(state.fluid, state.magnetic, cell);
    const CellValues expected = averages(cell);
    const double density = found.density - expected.density;
    const double energy = physics.has_energy() ? found.energy - expected.energy : 0;
    const Vector3 flow = found.momentum - expected.momentum;
    const Vector3 field = physics.magnetic ? found.b - expected.b : Vector3{};
    return std::array{density * density + energy * energy, dot(flow, flow), dot(field, field)};
  });
  Metrics errors{{"l2_error", std::sqrt((scalars + momentum + b) / state.variables())},
                 {"l2_error_v", std::sqrt(momentum / 3)}};
  if (physics.magnetic) errors.push_back({"l2_error_b", std::sqrt(b / 3)});
  return errors;
}

}  // namespace mhdbench
