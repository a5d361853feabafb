#pragma once

#include "solver/fluxes/linear_fluxes.hpp"
#include "solver/fluxes/stored_fluxes.hpp"
#include "solver/kernels/trial.hpp"

namespace mhdbench {

/// The linear discretisation, with fluxes and edge fields of lower order round the cells that are
/// rough, or that an Euler step would leave unphysical.
///
/// A face or an edge takes the lowest order of its cells, and has one value for all of them. So the
/// totals and ∇·b are kept as exactly as before. While no cell is rough, the linear fluxes are
/// tried first without being stored.
class Safeguard : public LinearFluxes {
 public:
  explicit Safeguard(const Solution& solution);

  void compute_fluxes(const FluxTask& task) override;
  bool protect(Rate& rate, double step, bool has_other_terms) override;
  [[nodiscard]] SafeguardReport report() const override { return report_; }
  [[nodiscard]] std::optional<ConstView> levels() const override {
    return plain_ ? sensor_.levels() : levels_[0];
  }

 private:
  [[nodiscard]] kernels::WholeStep whole_step(Rate& rate, double step);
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
  bool plain_ = false;  ///< Whether the last fluxes were the linear ones, passed on as they came.
  bool plain_failed_ = false;
};

}  // namespace mhdbench
