#pragma once

#include "solver/blocking/separable_filter.hpp"
#include "solver/fluxes/discretisation.hpp"
#include "solver/fluxes/outflow_rim.hpp"

namespace mhdbench {

/// The discretisation with linear weights.
///
/// Linear stencils along different axes commute. So the state goes to point values once instead of
/// on both sides of every face, and the fluxes stay point values until their divergence has been
/// summed. The electric field is formed at the centres, and one product of stencils takes it to
/// the edges.
class LinearFluxes : public Discretisation {
 public:
  explicit LinearFluxes(const Solution& solution);

  void compute_fluxes(const FluxTask& task) override;
  void visit_centres(const CentreVisitor& visit) override;
  void average(View points, const Parity& parity, View averages, bool accumulate) override;

 private:
  /// The fluxes through a few layers of faces, which span the block along their normal.
  struct Layers {
    Layers(const Solution& solution, Axis normal);

    Loop faces;  ///< All of them.
    Axis cut;    ///< The axis along which the layers lie.
    Index count = 0;
    Array fluxes;
    std::vector<Parity> parities;
  };

  void to_point_values();
  void form_edge_fields(const CellFields& resistive_field, EdgeFields& edges);
  void mend_rough_centres();
  void differentiate_velocity(CellFields& gradient);
  void sweep(Axis normal, Layers& layers, FluxSink& sink);

  const Solution& solution_;
  const Block& block_;
  HaloExchange halo_;
  SeparableFilter filter_;
  Triple<OutflowRim> rims_;
  stencils::Line to_points_;
  stencils::Line to_averages_;
  stencils::Line midpoint_;
  CentreFields fluid_;
  CentreFields magnetic_;
  Array face_field_;  ///< Point values of b at the centres of the faces.
  CentreFields electric_;
  CentreFields edge_speed_;
  CentreFields velocity_;
  Triple<std::optional<Layers>> layers_{};  ///< For each active axis.
};

}  // namespace mhdbench
