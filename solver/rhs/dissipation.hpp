#pragma once

#include "solver/blocking/face_difference.hpp"
#include "solver/fields/centre_values.hpp"
#include "solver/fluxes/face_means.hpp"
#include "solver/fluxes/flux_sink.hpp"

namespace mhdbench {

/// Viscosity and resistivity: the work before and after the ideal fluxes. All calls are collective.
class Dissipation {
 public:
  explicit Dissipation(const Solution& solution);

  [[nodiscard]] bool is_active() const { return !directions_.empty(); }

  /// ηj = η ∇×b as cell averages, with their halo.
  const CellFields& resistive_field();

  /// To be filled before add_fluxes(), which turns it into the stress.
  [[nodiscard]] CellFields& velocity_gradient() { return stress_; }

  /// The viscous flux of momentum, and the complete flux of energy.
  void add_fluxes(FluxSink& sink);

 private:
  void add_energy_flux(FluxSink& sink);

  /// What takes cell averages to the faces along one active axis, and to their derivative.
  struct Direction {
    FaceMeans means;
    FaceDifference difference;

    /// Hands the sink factor · `averages` on the faces, as the flux of a variable.
    void add_flux(int variable, double factor, ConstView averages, FluxSink& sink);
  };

  const Solution& solution_;
  HaloExchange halo_;
  std::vector<Direction> directions_;  ///< None without viscosity or resistivity.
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
