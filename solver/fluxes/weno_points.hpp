#pragma once

#include "solver/fields/centre_values.hpp"
#include "solver/fluxes/point_values.hpp"

namespace mhdbench {

/// The paper's transformations, whose series are truncated at a total degree. The WENO fluxes do
/// not read the point values at the centres, so those are made only for a visit.
class WenoPoints : public PointValues {
 public:
  explicit WenoPoints(const Solution& solution) : solution_(solution), halo_(solution.block()) {}

  void update() override {}
  void expect_visits() override;
  void visit(const Visitor& visitor) override;
  void average(View points, const Parity& parity, View averages, bool accumulate,
               const Consumer* consumer) override;

 private:
  const Solution& solution_;
  HaloExchange halo_;
  std::unique_ptr<CentreValues> centres_;
};

}  // namespace mhdbench
