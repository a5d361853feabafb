#pragma once

#include "solver/fluxes/level_counts.hpp"
#include "solver/fluxes/linear_fluxes.hpp"
#include "solver/fluxes/stored_fluxes.hpp"
#include "solver/kernels/trial.hpp"

namespace mhdbench {

/// The linear fluxes, with fluxes and edge fields of lower order round the cells that are rough, or
/// that an Euler step would leave unphysical.
///
/// A face or an edge takes the lowest order of its cells, and has one value for all of them. So the
/// totals and ∇·b are kept as exactly as with the linear fluxes alone.
class Safeguard : public IdealFluxes {
 public:
  /// The solution must have a sensor.
  Safeguard(const Solution& solution, LinearPoints& points, DissipativeFields& dissipative);

  [[nodiscard]] Reads reads() const override { return linear_.reads(); }
  void add_fluxes(Balance& balance, double step) override;

  /// Makes add_fluxes() keep what restore_pressure() needs.
  void expect_other_terms() { expects_other_terms_ = true; }
  /// Adds energy to the cells in which the terms after the ideal fluxes would remove nearly all the
  /// pressure.
  void restore_pressure(Balance& balance, double step);

  /// These two describe the last evaluation.
  [[nodiscard]] const LevelCounts& counts() const { return counts_; }
  [[nodiscard]] const CellFields& levels() const { return levels_; }

 private:
  /// Returns false, with the balance as it was, if the step needs a lower order in any cell.
  bool try_linear_fluxes(Balance& balance, double step);
  void add_mixed_fluxes(Balance& balance, double step);
  void lower_order(double lowest, EdgeFields& edges);
  void replace_edge_fields(EdgeFields& edges);
  /// Tries an Euler step with the stored fluxes. The outcome is summed over all ranks.
  kernels::TrialOutcome try_step(double step, const EdgeFields& edges);
  [[nodiscard]] kernels::WholeStep whole_step(Rate& rate, double step);
  [[nodiscard]] double mean_added_power() const;

  const Solution& solution_;
  const ShockSensor& sensor_;
  LinearFluxes linear_;
  HaloExchange marks_halo_;
  StoredFluxes fluxes_;
  Triple<Array> for_edges_;
  CellFields levels_;
  CellFields nearby_levels_;
  CellFields spare_levels_;
  CellFields added_power_;
  CellFields trial_pressure_;
  LevelCounts counts_;
  bool expects_other_terms_ = false;
};

}  // namespace mhdbench
