#pragma once

#include <deque>

#include "solver/fields/centre_values.hpp"
#include "solver/fluxes/face_sweep.hpp"

namespace mhdbench {

/// The paper's discretisation: a sweep over the faces of each normal, and transformations that are
/// cut at a total degree.
class WenoFluxes : public Discretisation {
 public:
  explicit WenoFluxes(const Solution& solution);

  void compute_fluxes(const FluxTask& task) override;
  void visit_centres(const CentreVisitor& visit) override;
  void average(View points, const Parity& parity, const Destination& averages) override;

 private:
  const Solution& solution_;
  HaloExchange halo_;
  CentreValues centres_;
  PendingEdges pending_;
  std::deque<FaceSweep> sweeps_;
  Array scratch_;  ///< The sweeps take turns in it.
};

}  // namespace mhdbench
