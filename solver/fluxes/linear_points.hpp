#pragma once

#include "solver/blocking/separable_filter.hpp"
#include "solver/fluxes/point_values.hpp"

namespace mhdbench {

/// The point values of the linear schemes, by a product of stencils along the axes.
class LinearPoints : public PointValues {
 public:
  explicit LinearPoints(const Solution& solution);

  void update() override;
  void expect_visits() override {}
  void visit(const Visitor& visitor) override;
  void average(View points, const Parity& parity, View averages, bool accumulate,
               const Consumer* consumer) override;

  /// These two fields lie at the cells' centres. They have halos along each axis, but no corners.
  [[nodiscard]] ConstView fluid() const { return fluid_[0]; }
  [[nodiscard]] ConstView magnetic() const { return magnetic_[0]; }
  /// b at the centres of the cells' lower faces.
  [[nodiscard]] ConstView normal_field(Axis normal) const { return face_field_[normal]; }

  /// The linear fluxes share this filter and its working memory.
  [[nodiscard]] SeparableFilter& filter() { return filter_; }

 private:
  void fill_halo(Axis axis, const HaloFields& fields);

  const Solution& solution_;
  const Block& block_;
  HaloExchange halo_;
  SeparableFilter filter_;
  stencils::Line to_points_;
  stencils::Line to_averages_;
  stencils::Line midpoint_;
  CentreFields fluid_;
  CentreFields magnetic_;
  Array face_field_;
};

}  // namespace mhdbench
