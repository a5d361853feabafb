#pragma once

#include "cases/support/exact_case.hpp"

namespace mhdbench {

/// A gas without a field whose flow depends only on the distance from the origin. The flow is
/// plane, cylindrical or spherical as the grid has one, two or three active axes.
class RadialCase : public ExactCase {
 public:
  using ExactCase::ExactCase;

  struct Shell {
    double density;
    double speed;  ///< Outwards.
    double pressure;
  };
  [[nodiscard]] virtual Shell shell(double radius, double time) const = 0;
  /// The radius at which the flow jumps or is singular.
  [[nodiscard]] virtual double shock_radius(double time) const = 0;

  /// The averages come from Gauss's rule. A cell that the shock may cut is halved repeatedly.
  [[nodiscard]] Averages exact(const Block& block, double time) const override;
  [[nodiscard]] PointState point_state(double time) const override;
  [[nodiscard]] bool measures_in_series() const override { return false; }
  [[nodiscard]] Metrics conclude(const Block& block, const State& state,
                                 double time) const override;

 protected:
  [[nodiscard]] int dimensions() const { return std::max(problem().grid.dimensions(), 1); }

 private:
  [[nodiscard]] CellValues values_at(const Vector3& position, double time) const;
  /// The mean over a box with this centre and these sides, which it may halve `halvings` times.
  [[nodiscard]] CellValues mean_over(const Vector3& centre, const Vector3& sides, double time,
                                     int halvings) const;
};

}  // namespace mhdbench
