#pragma once

#include "solver/kernels/level.hpp"
#include "solver/kernels/primitive.hpp"
#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

namespace mhdbench::kernels {

/// All fields but `electric` have the block's layout.
struct Trial {
  Loop loop;  ///< It must run along the lanes, and is not rounded up to whole vectors.
  const Physics& physics;
  double step;
  Vector3 spacing;
  ConstView fluid;
  ConstView primitives;
  Triple<ConstView> fluxes;     ///< On the lower faces of each active normal.
  Triple<ConstView> for_edges;  ///< The `for_edges` of upwind_fluxes().
  ConstView electric;
  View levels;
  View added_power;  ///< The correction of the energy, as a rate.
  View pressure;     ///< The pressure after the step and the correction.
};

/// Numbers of cells.
struct TrialOutcome {
  std::uint64_t lowered = 0;  ///< Lowered to a level whose fluxes are not yet computed.
  std::uint64_t fifth_order = 0;
  std::uint64_t first_order = 0;  ///< Includes the corrected cells.
  std::uint64_t corrected = 0;
};

/// Tries an Euler step, and lowers the order of each cell that it would leave unphysical, or with
/// under a tenth of its density or pressure. Where first order loses the pressure, it finds the
/// correction of Balsara and Spicer (1999).
TrialOutcome try_step(const Trial& arguments);

struct WholeStep {
  Loop loop;  ///< It must run along the lanes, and is not rounded up to whole vectors.
  const Physics& physics;
  double step;
  Vector3 spacing;
  ConstView fluid;
  ConstView primitives;
  ConstView electric;
  View trial_pressure;  ///< The pressure after a step with the ideal fluxes alone.
  View rate;            ///< The rate of the fluid's variables.
  View added_power;
  View levels;
};

/// Returns whether try_step() would leave every cell at its level after this step. It writes only
/// `trial_pressure`, which may be null.
bool is_gentle(const WholeStep& arguments);

/// Finds the cells where the terms that the trial step left out would take nine tenths of the trial
/// pressure, and restores that pressure by a further correction of the energy. Returns the number
/// of such cells. The gas must have an energy equation.
std::uint64_t restore_pressure(const WholeStep& arguments);

}  // namespace mhdbench::kernels
