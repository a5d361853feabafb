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

  [[nodiscard]] bool are_active() const {
    return force_.kinetic_amplitude != 0 || force_.magnetic_amplitude != 0 ||
           solution_.physics().cooled();
  }

  /// Returns the power of a metered force. Collective.
  Injection add_to(Balance& fluid, EdgeFields& electric, Discretisation& discretisation);

 private:
  const Solution& solution_;
  const Force& force_;
  PowerMeter meter_;
};

}  // namespace mhdbench
