#pragma once

#include "solver/centre_values.hpp"
#include "solver/forcing/force.hpp"

namespace mhdbench {

/// Forcing and cooling. They are nonlinear, so they pass through point values at the cells'
/// centres.
class Sources {
 public:
  Sources(const Solution& solution, const Force& force)
      : solution_(solution), force_(force), halo_(solution.block()), centres_(solution) {}

  void add_to(Rate& rate);

 private:
  void add_to_fluid(CellFields& rate);

  const Solution& solution_;
  const Force& force_;
  HaloExchange halo_;
  CentreValues centres_;
  CentreFields points_;  ///< Momentum, then energy. Allocated when first needed.
};

}  // namespace mhdbench
