#pragma once

#include "solver/blocking/separable_filter.hpp"
#include "solver/rhs/dissipation.hpp"
#include "solver/rhs/sources.hpp"

namespace mhdbench {

/// What the three face sweeps do, for the linear reconstruction.
///
/// Linear stencils along different axes commute. So the state goes to point values once instead of
/// on both sides of every face, each sweep works along its own axis alone, and the sum of the
/// sweeps returns to averages once. The electric field is formed at the centres, and one product of
/// stencils takes it to the edges.
class LinearFluxes {
 public:
  explicit LinearFluxes(const Solution& solution);

  /// Sets the rate, sources included, and the velocity gradient if there is viscosity. Collective.
  void run(Sources& sources, Dissipation& dissipation, Rate& rate);

 private:
  /// A few layers of faces, which span the block along their normal.
  struct Sweep {
    Sweep(const Solution& solution, Axis axis);

    Axis normal;
    Axis cut;  ///< The axis along which the layers lie.
    Index layers;
    Array fluxes;
  };

  void to_point_values();
  void form_edge_fields(const CellFields& resistive_field, EdgeFields& electric);
  void differentiate_velocity(CellFields& gradient);
  void add_flux_divergence(Sweep& sweep);

  const Solution& solution_;
  const Block& block_;
  HaloExchange halo_;
  SeparableFilter filter_;
  stencils::Line to_points_;
  stencils::Line to_averages_;
  stencils::Line midpoint_;
  CentreFields fluid_;
  CentreFields magnetic_;
  Array face_field_;   ///< Point values of b at the centres of the faces.
  CentreFields work_;  ///< The electric field, later the velocity, and at last the rate.
  std::array<Sweep, 3> sweeps_;
};

}  // namespace mhdbench
