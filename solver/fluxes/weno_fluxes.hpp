#pragma once

#include <deque>

#include "solver/fluxes/face_sweep.hpp"

namespace mhdbench {

/// The paper's fluxes: a sweep over the faces of each normal.
class WenoFluxes : public IdealFluxes {
 public:
  WenoFluxes(const Solution& solution, DissipativeFields& dissipative);

  [[nodiscard]] Reads reads() const override { return Reads::kEverything; }
  void add_fluxes(Balance& balance, double step) override;

 private:
  const Solution& solution_;
  SweepMemory memory_;
  std::deque<FaceSweep> sweeps_;
};

}  // namespace mhdbench
