#pragma once

#include "solver/fluxes/linear_fluxes.hpp"
#include "solver/fluxes/stored_fluxes.hpp"
#include "solver/kernels/trial.hpp"

namespace mhdbench {

/// The linear discretisation, with fluxes and edge fields of lower order round the cells that are
/// rough, or that an Euler step would leave unphysical.
///
/// A face or an edge takes the lowest order of its cells, and has one value for all of them. So the
/// totals and ∇·b are kept as exactly as before.
class Safeguard : public LinearFluxes {
 public:
  explicit Safeguard(const Solution& solution);

  void compute_fluxes(const FluxTask& task) override;
  void protect(Rate& rate, double step) override;
  [[nodiscard]] SafeguardReport report() const override { return report_; }
  [[nodiscard]] std::optional<ConstView> levels() const override { return levels_[0]; }

 private:
  void lower_order(double lowest, EdgeFields& edges);
  void replace_edge_fields(EdgeFields& edges);
  /// The outcome is that of all ranks.
  kernels::TrialOutcome try_step(double step, const EdgeFields& edges);

  const Solution& guarded_;
  const ShockSensor& sensor_;
  HaloExchange marks_halo_;
  StoredFluxes fluxes_;
  Triple<Array> for_edges_;
  CellFields levels_;
  CellFields nearby_levels_;
  CellFields spare_levels_;
  CellFields added_power_;
  CellFields trial_pressure_;
  SafeguardReport report_;
};

}  // namespace mhdbench
