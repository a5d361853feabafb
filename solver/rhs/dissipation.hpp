#pragma once

#include "solver/fields/centre_values.hpp"
#include "solver/rhs/central_derivative.hpp"

namespace mhdbench {

/// Viscosity and resistivity: the work before and after the face sweeps.
class Dissipation {
 public:
  explicit Dissipation(const Solution& solution);

  /// Before the sweeps, which add it to the electric field: ηj = η ∇×b as cell averages.
  const CellFields& resistive_field();
  /// For the sweeps to fill.
  [[nodiscard]] CellFields& velocity_gradient() { return stress_; }

  /// After the sweeps: adds the divergence of the stress, and of the complete energy flux.
  void add_to(CellFields& rate);

 private:
  void add_energy_flux(View energy_rate);

  const Solution& solution_;
  HaloExchange halo_;
  std::vector<CentralDerivative> derivative_;  ///< One for each axis, unless the gas is ideal.
  CellFields current_;
  CellFields stress_;

  // For the complete energy flux.
  CentreValues centres_;
  CentreFields point_current_;
  CentreFields point_stress_;
  CentreFields point_flux_;
  CellFields mean_flux_;
};

}  // namespace mhdbench
