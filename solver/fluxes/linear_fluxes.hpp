#pragma once

#include "solver/blocking/shared_scratch.hpp"
#include "solver/fluxes/ideal_fluxes.hpp"
#include "solver/fluxes/linear_points.hpp"
#include "solver/fluxes/outflow_rim.hpp"
#include "solver/fluxes/stored_fluxes.hpp"

namespace mhdbench {

/// The fluxes with linear weights.
///
/// Linear stencils along different axes commute. So the state goes to point values once instead of
/// on both sides of every face, and the fluxes stay point values until their divergence has been
/// summed. The electric field is formed at the centres, and one product of stencils takes it to
/// the edges.
class LinearFluxes : public IdealFluxes {
 public:
  LinearFluxes(const Solution& solution, LinearPoints& points, DissipativeFields& dissipative);

  [[nodiscard]] Reads reads() const override { return Reads::kPointValues; }
  void add_fluxes(Balance& balance, double step) override;

  /// The two parts of add_fluxes(). form_fluxes() may be repeated, but not after
  /// differentiate_velocity().
  void form_fluxes(PointFluxSink& faces, EdgeFields& edges);
  void differentiate_velocity();

 private:
  /// How the faces of one normal are cut into layers, which span the block along that normal.
  struct Layers {
    Layers(const Solution& solution, Axis normal);

    Loop faces;       ///< All faces of the normal.
    Axis cut;         ///< The axis along which the layers lie.
    Index count = 0;  ///< How many are taken at a time.
    Layout layout;    ///< The layout of the fluxes of `count` layers.
    std::vector<Parity> parities;
  };

  void sweep(Axis normal, const Loop& faces, const Layers& layers, PointFluxSink& sink);
  void form_centre_fields(const Loop& piece);
  void form_edge_fields(EdgeFields& edges);
  void form_edge_field(Axis edge, View electric);
  void damp_edges(const Loop& piece, Axis edge, View electric);

  const Solution& solution_;
  const Block& block_;
  LinearPoints& points_;
  DissipativeFields& dissipative_;
  SeparableFilter& filter_;
  HaloExchange halo_;
  Triple<OutflowRim> rims_;
  stencils::Line to_points_;
  stencils::Line to_averages_;
  stencils::Line midpoint_;
  stencils::Line jump_;
  CentreFields electric_;  ///< −v×b
  CentreFields edge_speed_;
  Array jumps_;  ///< The jumps of b at the edges of one piece.
  CentreFields velocity_;
  Triple<std::optional<Layers>> layers_{};  ///< For each active axis.
  SharedScratch fluxes_;
};

/// The linear fluxes for a balance that needs face averages.
class AveragedLinearFluxes : public IdealFluxes {
 public:
  AveragedLinearFluxes(const Solution& solution, LinearPoints& points,
                       DissipativeFields& dissipative)
      : linear_(solution, points, dissipative), fluxes_(solution) {}

  [[nodiscard]] Reads reads() const override { return linear_.reads(); }
  void add_fluxes(Balance& balance, double /*step*/) override {
    linear_.form_fluxes(fluxes_, balance.edges());
    fluxes_.pass_on(balance);
    linear_.differentiate_velocity();
  }

 private:
  LinearFluxes linear_;
  StoredFluxes fluxes_;
};

}  // namespace mhdbench
