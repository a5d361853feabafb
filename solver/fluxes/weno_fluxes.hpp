#pragma once

#include "solver/fluxes/face_sweep.hpp"
#include "solver/rhs/dissipation.hpp"

namespace mhdbench {

/// The three face sweeps of the paper's method.
class WenoFluxes {
 public:
  explicit WenoFluxes(const Solution& solution)
      : pending_(solution.block().sweep_layout(), solution.physics().magnetic),
        sweeps_{{{solution, kX}, {solution, kY}, {solution, kZ}}} {
    const FaceSweep& largest = *std::ranges::max_element(sweeps_, {}, [](const FaceSweep& sweep) {
      return sweep.scratch_layout().values_per_component();
    });
    scratch_ = Array(largest.scratch_layout(), largest.scratch_components());
    for (FaceSweep& sweep : sweeps_) sweep.use_scratch(scratch_);
  }

  /// Sets the rate, and the velocity gradient if there is viscosity. Collective.
  void run(Dissipation& dissipation, Rate& rate) {
    const SweepFields fields{.rate = rate,
                             .pending = pending_,
                             .resistive_field = dissipation.resistive_field(),
                             .velocity_gradient = dissipation.velocity_gradient()};
    for (FaceSweep& sweep : sweeps_) sweep.run(fields);
  }

 private:
  PendingEdges pending_;
  std::array<FaceSweep, 3> sweeps_;
  Array scratch_;  ///< The sweeps take turns in it.
};

}  // namespace mhdbench
