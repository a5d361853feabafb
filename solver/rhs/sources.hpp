#pragma once

#include "solver/forcing/power_meter.hpp"
#include "solver/rhs/balance.hpp"

namespace mhdbench {

/// Forcing and cooling. They are nonlinear, so they are formed from point values at the cells'
/// centres.
class Sources {
 public:
  Sources(const Solution& solution, const Force& force)
      : solution_(solution), force_(force), meter_(force) {}

  /// Returns the power of a metered force. Collective.
  Injection add_to(Balance& fluid, EdgeFields& electric, Discretisation& discretisation);

 private:
  const Solution& solution_;
  const Force& force_;
  PowerMeter meter_;
};

}  // namespace mhdbench
