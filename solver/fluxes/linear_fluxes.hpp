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
  void average(View points, const Parity& parity, const Destination& averages) override;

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
  /// −v×b at the centres takes the place of the face field, which the sweeps have used by then.
  [[nodiscard]] View centre_electric() { return face_field_[0]; }
  void form_centre_fields(const Loop& piece);
  void form_edge_fields(const CellFields& resistive_field, EdgeFields& edges);
  void damp_edges(const Loop& piece, Axis edge, View electric);
  void mend_rough_centres();
  void differentiate_velocity(CellFields& gradient);
  void sweep(Axis normal, const Loop& faces, Layers& layers, FluxSink& sink);

  const Solution& solution_;
  const Block& block_;
  HaloExchange halo_;
  SeparableFilter filter_;
  Triple<OutflowRim> rims_;
  stencils::Line to_points_;
  stencils::Line to_averages_;
  stencils::Line midpoint_;
  stencils::Line jump_;
  CentreFields fluid_;
  CentreFields magnetic_;
  Array face_field_;  ///< Point values of b at the centres of the faces.
  CentreFields edge_speed_;
  Array jumps_;  ///< Of b, at the edges of one piece.
  CentreFields velocity_;
  Triple<std::optional<Layers>> layers_{};  ///< For each active axis.
};

}  // namespace mhdbench
