#pragma once

#include "solver/kernels/level.hpp"
#include "solver/kernels/primitive.hpp"
#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

namespace mhdbench::kernels {

/// All fields but `electric` have the block's layout.
struct Trial {
  Loop loop;  ///< Along the lanes. Exactly its cells count.
  const Physics& physics;
  double step;
  Vector3 spacing;
  ConstView fluid;
  ConstView primitives;
  Triple<ConstView> fluxes;     ///< On the lower faces of each active normal.
  Triple<ConstView> for_edges;  ///< As from upwind_fluxes().
  ConstView electric;
  View levels;
  View added_power;  ///< The correction of the energy, as a rate.
  View pressure;     ///< After the step and the correction.
};

/// Numbers of cells.
struct TrialOutcome {
  std::uint64_t lowered = 0;  ///< To a level whose fluxes have yet to be found.
  std::uint64_t fifth_order = 0;
  std::uint64_t first_order = 0;  ///< With the corrected ones.
  std::uint64_t corrected = 0;
};

/// Tries an Euler step, and lowers the order of each cell that it would leave unphysical, or with
/// under a tenth of its density or pressure. Where first order loses the pressure, it finds the
/// correction of Balsara and Spicer (1999).
TrialOutcome try_step(const Trial& arguments);

struct WholeStep {
  Loop loop;  ///< Along the lanes. Exactly its cells count.
  const Physics& physics;
  double step;
  Vector3 spacing;
  ConstView fluid;
  ConstView primitives;
  ConstView electric;
  View trial_pressure;  ///< After a step with the ideal fluxes alone.
  View rate;            ///< Of the fluid.
  View added_power;
  View levels;
};

/// Whether try_step() would lower no cell after this step. It writes the trial pressure alone,
/// unless that view is null.
bool is_gentle(const WholeStep& arguments);

/// Where the terms that the trial left out would take nine tenths of its pressure, gives that back
/// as a further correction of the energy. Returns the number of such cells. It needs an energy
/// equation.
std::uint64_t restore_pressure(const WholeStep& arguments);

}  // namespace mhdbench::kernels
