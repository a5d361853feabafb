#pragma once

#include "solver/fields/solution.hpp"

namespace mhdbench {

/// Where the kinetic and magnetic energy goes, and the other measures that take derivatives.
/// All are of point values at the cells' centres, and all but the last two are volume means.
struct Budget {
  double enstrophy = 0;              ///< ½⟨ω²⟩
  double kinetic_helicity = 0;       ///< ⟨v·ω⟩
  double mean_square_current = 0;    ///< ⟨j²⟩
  double viscous_dissipation = 0;    ///< μ⟨2 S:S − ⅔ (∇·v)²⟩, with the rate of strain S
  double resistive_dissipation = 0;  ///< η⟨j²⟩
  double pressure_work = 0;          ///< ⟨p ∇·v⟩
  /// What the scheme takes from these energies beyond the three terms above and the outflow.
  double numerical_dissipation = 0;
  double least_density = 0;
  double least_pressure = 0;
};

/// `rate` is the time derivative from the fluxes alone; it is overwritten. Collective.
Budget budget_of(const Solution& solution, Rate& rate);

}  // namespace mhdbench
