#include "cases/support/sampled.hpp"

#include "cases/support/quadrature.hpp"

namespace mhdbench {

ExactCase::Averages sampled_averages(const Block& block, PointFlow flow) {
  const Grid& grid = block.grid();
  const auto nodes = per_axis([&](Axis axis) {
    return gauss_legendre(!grid.active(axis) ? 1 : grid.dimensions() == 3 ? 4 : 6);
  });
  return [grid, nodes, first = block.global({}), flow = std::move(flow)](const Index3& local) {
    const Index3 cell = first + local;
    const Vector3 centre = per_axis([&](Axis axis) { return grid.centre(axis, cell[axis]); });
    // As a correction of the central value, so that a uniform gas stays so to the bit.
    const CellValues middle = flow.values(centre);
    CellValues change;
    for_each_index(
        {{}, per_axis([&](Axis axis) { return std::ssize(nodes[axis]); })}, [&](const Index3& n) {
          const double weight = product(per_axis([&](Axis i) { return nodes[i][n[i]].weight; }));
          const CellValues q = flow.values(
              centre + per_axis([&](Axis i) { return nodes[i][n[i]].offset * grid.spacing(i); }));
          change.density += weight * (q.density - middle.density);
          change.momentum = change.momentum + weight * (q.momentum - middle.momentum);
          change.energy += weight * (q.energy - middle.energy);
        });
    Vector3 b = flow.uniform_field;
    if (flow.potential) {
      const auto at = [&](Index right, Index up) {
        return flow.potential(grid.face(kX, cell[kX] + right), grid.face(kY, cell[kY] + up));
      };
      b[kX] += (at(0, 1) - at(0, 0)) / grid.resolution(kY);
      b[kY] -= (at(1, 0) - at(0, 0)) / grid.resolution(kX);
    }
    return CellValues{middle.density + change.density, middle.momentum + change.momentum,
                      middle.energy + change.energy, b};
  };
}

void SampledCase::initialise(const Block& block, State& state) const {
  const ExactCase::Averages averages = sampled_averages(block, start());
  for_each_index(block.cells(), [&](const Index3& cell) {
    set_cell_values(state.fluid, state.magnetic, cell, averages(cell));
  });
}

ParameterList gas_parameters(double gamma, double end_time, bool magnetic) {
  return ParameterList().with_gas().with_equation_of_state().with_dissipation(magnetic).defaults(
      {{"gamma", gamma}, {"t_end", end_time}});
}

Problem without_field(Problem problem) {
  problem.physics.magnetic = false;
  return problem;
}

}  // namespace mhdbench
