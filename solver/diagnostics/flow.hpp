#pragma once

#include "solver/fields/solution.hpp"

namespace mhdbench {

/// Volume means, formed from point values at the cells' centres and so at the scheme's order.
struct FlowSummary {
  double kinetic_energy;
  double magnetic_energy;
  double total_energy;  ///< Without an energy equation, kinetic plus magnetic.
  double sound_speed;
  double rms_mach;        ///< √⟨v²/c²⟩
  double cross_helicity;  ///< ⟨v·b⟩
};

/// Collective.
FlowSummary summarise_flow(const Solution& solution);

}  // namespace mhdbench
