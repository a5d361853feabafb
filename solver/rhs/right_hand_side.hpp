#pragma once

#include "solver/terms/term_list.hpp"

namespace mhdbench {

/// The time derivative of a Solution, with the working memory that it takes.
class RightHandSide {
 public:
  RightHandSide(const Solution& solution, const Force& force, const Problem& problem);

  /// How much of the solution an evaluation reads.
  [[nodiscard]] Reads reads() const;

  /// A shock-capturing scheme keeps the given step physical. Collective. The consumers are those of
  /// Balance::finish(), and may change the solution.
  Derivative evaluate(const EulerStep& step, std::span<const Consumer> fluid = {});
  /// The rate without the sources, and for a vanishing step. The caller may overwrite the result.
  Rate& evaluate_fluxes();

  /// Null unless the fluxes capture shocks.
  [[nodiscard]] const Safeguard* safeguard() const { return setting_.safeguard; }

 private:
  void add_fluxes(const EulerStep& step);

  DissipativeFields dissipative_fields_;
  std::vector<CentredFaces> centred_faces_;
  std::unique_ptr<PointValues> points_;
  std::unique_ptr<IdealFluxes> ideal_;
  Balance balance_;
  TermSetting setting_;
  TermList dissipation_;
  TermList sources_;
};

}  // namespace mhdbench
