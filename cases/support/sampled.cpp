#include "cases/support/sampled.hpp"

namespace mhdbench {

ExactCase::Averages sampled_averages(const Block& block, PointFlow flow) {
  return [rule = CellRule(block.grid()), field = FieldAverages(block.grid(), std::move(flow.field)),
          first = block.global({}), values = std::move(flow.values)](const Index3& local) {
    const Index3 cell = first + local;
    // As a correction of the central value, so that a uniform gas stays so to the bit.
    const CellValues middle = values(rule.middle(cell, CellRule::kCell));
    CellValues change;
    rule.for_each_node(cell, CellRule::kCell, [&](const Vector3& x, double weight, const Index3&) {
      const CellValues q = values(x);
      change.density += weight * (q.density - middle.density);
      change.momentum = change.momentum + weight * (q.momentum - middle.momentum);
      change.energy += weight * (q.energy - middle.energy);
    });
    return CellValues{middle.density + change.density, middle.momentum + change.momentum,
                      middle.energy + change.energy, field.on_faces(cell)};
  };
}

void SampledCase::initialise(const Block& block, State& state) const {
  set_averages(block, sampled_averages(block, start()), state);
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
