#pragma once

#include "solver/blocking/separable_filter.hpp"
#include "solver/fluxes/balance.hpp"

namespace mhdbench {

/// Keeps the fluxes of the linear discretisation as face averages, so that some can be replaced.
class StoredFluxes : public PointFluxSink {
 public:
  explicit StoredFluxes(const Solution& solution);

  [[nodiscard]] ConstView destination(Axis normal) const override { return fluxes_[normal][0]; }
  void add(const PointFlux& flux) override;
  void connect(kernels::LinearFlux& sweep) override;
  void end_sweep() override;

  /// The fluxes of one normal, on flux_faces().
  [[nodiscard]] View operator[](Axis normal) { return fluxes_[normal][0]; }

  /// Sets the fluxes through the fitted walls to zero, as the balance would.
  void close_walls();
  void pass_on(Balance& balance);

 private:
  const Block& block_;
  SeparableFilter filter_;
  stencils::Line to_averages_;
  Triple<bool> received_{};  ///< Whether a normal's fluxes are still point values.
  Array spare_;
  Triple<Array> fluxes_;
};

}  // namespace mhdbench
