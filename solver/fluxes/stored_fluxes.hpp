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
  void end_sweep() override;

  /// Both faces of every cell along an active normal. Index i is the lower face of cell i.
  [[nodiscard]] Box faces(Axis normal) const;
  [[nodiscard]] View operator[](Axis normal) { return fluxes_[normal][0]; }

  void pass_on(Balance& balance) const;

 private:
  const Block& block_;
  SeparableFilter filter_;
  stencils::Line to_averages_;
  Triple<bool> received_{};  ///< Whether a normal's fluxes are still point values.
  Array spare_;
  Triple<Array> fluxes_;
};

}  // namespace mhdbench
