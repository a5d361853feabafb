#pragma once

#include "solver/blocking/separable_filter.hpp"
#include "solver/fields/solution.hpp"
#include "solver/fluxes/flux_sink.hpp"

namespace mhdbench {

/// Keeps the fluxes of the linear discretisation as face averages, so that some can be replaced.
class StoredFluxes : public FluxSink {
 public:
  explicit StoredFluxes(const Solution& solution);

  void add(const PointFlux& flux) override;
  void end_sweep() override;
  /// The linear discretisation makes neither.
  void add(const MeanFlux& flux) override;
  void add_energy(ConstView power) override;

  /// Both faces of every cell along an active normal. Index i is the lower face of cell i.
  [[nodiscard]] Box faces(Axis normal) const;
  [[nodiscard]] View operator[](Axis normal) { return averages_[normal][0]; }

  void pass_on(FluxSink& sink) const;

 private:
  const Block& block_;
  SeparableFilter filter_;
  stencils::Line to_averages_;
  Axis normal_ = kX;  ///< Of the sweep at hand.
  Array points_;
  Triple<Array> averages_;
};

}  // namespace mhdbench
