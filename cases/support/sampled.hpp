#pragma once

#include "cases/support/band_limited.hpp"
#include "cases/support/common.hpp"

namespace mhdbench {

/// A flow that is known point by point.
struct PointFlow {
  /// The conserved variables. Their b is `uniform_field` + ∇×(0, 0, potential).
  std::function<CellValues(const Vector3& position)> values;
  Vector3 uniform_field{};
  std::function<double(double x, double y)> potential;  ///< May be empty.
};

/// Its averages, by Gauss's rule along the active axes. Those of b are exact and have no
/// divergence.
ExactCase::Averages sampled_averages(const Block& block, PointFlow flow);

/// A case that has just such an initial state.
class SampledCase : public Case {
 public:
  using Case::Case;

  [[nodiscard]] virtual PointFlow start() const = 0;

  void initialise(const Block& block, State& state) const override;
};

/// The parameters of a gas with this γ and end time, which may be isothermal or dissipative.
ParameterList gas_parameters(double gamma, double end_time, bool magnetic);

/// The problem of a case without a field.
Problem without_field(Problem problem);

}  // namespace mhdbench
