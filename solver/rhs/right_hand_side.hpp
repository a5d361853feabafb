#pragma once

#include "solver/problem.hpp"
#include "solver/rhs/dissipation.hpp"
#include "solver/rhs/sources.hpp"

namespace mhdbench {

/// The time derivative of a Solution, with the working memory that it takes.
class RightHandSide {
 public:
  RightHandSide(const Solution& solution, const Force& force, ExternalSource external);

  /// The solution must be complete. A shock-capturing scheme keeps an Euler step of size `step`
  /// physical. The result holds until the next call. If there are consumers, one for each variable
  /// of the fluid, they get its rate in place of the result, and may change the state. Collective.
  const Rate& evaluate(double time, double step, std::span<const Consumer> consumers = {});
  /// The same without the sources, and for a vanishing step. The caller may overwrite the result.
  Rate& evaluate_fluxes();
  /// That of a metered force in the last evaluation.
  [[nodiscard]] const Injection& power() const { return power_; }

  [[nodiscard]] const Discretisation& discretisation() const { return *discretisation_; }

 private:
  void add_fluxes(double step);

  const Block& block_;
  bool revises_rate_;  ///< Whether a step after the Balance needs the rate whole.
  Rate rate_;
  Injection power_{};
  std::unique_ptr<Discretisation> discretisation_;
  Balance balance_;
  Dissipation dissipation_;
  Sources sources_;
  ExternalSource external_;
};

}  // namespace mhdbench
