#pragma once

#include "solver/fields/centre_values.hpp"
#include "solver/forcing/power_meter.hpp"
#include "solver/kernels/pointwise.hpp"

namespace mhdbench {

/// Forcing and cooling. They are nonlinear, so they pass through point values at the cells'
/// centres.
class Sources {
 public:
  Sources(const Solution& solution, const Force& force)
      : solution_(solution),
        force_(force),
        halo_(solution.block()),
        centres_(solution),
        meter_(force) {}

  void add_to(Rate& rate);

  /// The two halves of add_to(), for a caller that has the point values and averages the rate.
  void add_to_points(ConstView fluid, ConstView magnetic, View rate);
  void add_to_edges(EdgeFields& electric) const;

  /// That of a metered force in the rate just formed. Collective; call it once for each rate.
  [[nodiscard]] Injection power() { return meter_.read(solution_.block()); }

 private:
  [[nodiscard]] bool are_active() const;
  [[nodiscard]] kernels::PointSources task(const Box& cells, ConstView fluid, ConstView magnetic,
                                           View momentum) const;
  void add_to_fluid(CellFields& rate);

  const Solution& solution_;
  const Force& force_;
  HaloExchange halo_;
  CentreValues centres_;
  PowerMeter meter_;
  CentreFields points_;  ///< Momentum, then energy. Allocated when first needed.
};

}  // namespace mhdbench
