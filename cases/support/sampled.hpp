#pragma once

#include "cases/support/band_limited.hpp"
#include "cases/support/common.hpp"
#include "cases/support/point_field.hpp"

namespace mhdbench {

/// A flow that is known point by point.
struct PointFlow {
  /// The conserved variables, whose energy includes that of the field.
  std::function<CellValues(const Vector3& position)> values;
  PointField field;
};

/// The averages of all variables but b over a cell, which may lie outside the rule's grid.
CellValues average_over(const CellRule& rule, const Index3& cell,
                        const std::function<CellValues(const Vector3&)>& values);

/// The averages of a flow over the block's cells and faces, by the CellRule.
ExactCase::Averages sampled_averages(const Block& block, PointFlow flow);

/// The point values of a flow. The curl of its potential is taken by differences of order 8, whose
/// stencil is half a cell wide.
PointState point_state_of(const Grid& grid, const PointFlow& flow);

/// A case whose initial state is a PointFlow, and which has no exact solution.
class SampledCase : public Case {
 public:
  using Case::Case;

  [[nodiscard]] virtual PointFlow start() const = 0;

  void initialise(const Block& block, State& state) const override;
  [[nodiscard]] PointState point_state(double time) const override;
};

}  // namespace mhdbench
