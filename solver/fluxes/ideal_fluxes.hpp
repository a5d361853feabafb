#pragma once

#include "solver/fluxes/balance.hpp"

namespace mhdbench {

/// What the dissipative terms exchange with the ideal fluxes. Each term makes its own field.
struct DissipativeFields {
  /// With resistivity: ηj with its halo, which joins −v×b before that goes to the edges.
  CellFields resistive_field;
  /// With viscosity: receives ∂ₗvₙ as component 3l + n, for the active l. The viscous term then
  /// turns it into the stress.
  CellFields stress;
};

/// Whether the electric field along an axis can change b.
inline bool has_edges(const Grid& grid, Axis edge) {
  return grid.active(next(edge)) || grid.active(previous(edge));
}

/// A method that computes the fluxes and the edge fields of ideal MHD.
class IdealFluxes {
 public:
  IdealFluxes() = default;
  IdealFluxes(const IdealFluxes&) = delete;
  IdealFluxes& operator=(const IdealFluxes&) = delete;
  virtual ~IdealFluxes() = default;

  [[nodiscard]] virtual Reads reads() const = 0;

  /// Gives the balance its first terms, for an Euler step of size `step`, and sets its edge fields.
  /// In 1D the field along the axis changes nothing, and is left as it is. Collective.
  virtual void add_fluxes(Balance& balance, double step) = 0;
};

}  // namespace mhdbench
