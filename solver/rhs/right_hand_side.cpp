#include "solver/rhs/right_hand_side.hpp"

#include "solver/fluxes/closed_walls.hpp"
#include "solver/fluxes/weno_fluxes.hpp"
#include "solver/fluxes/weno_points.hpp"

namespace mhdbench {
namespace {

std::unique_ptr<PointValues> point_values_of(const Solution& solution) {
  if (solution.scheme().is_linear()) return std::make_unique<LinearPoints>(solution);
  return std::make_unique<WenoPoints>(solution);
}

std::unique_ptr<IdealFluxes> ideal_fluxes_of(const Solution& solution, PointValues& points,
                                             DissipativeFields& dissipative) {
  auto* const linear = dynamic_cast<LinearPoints*>(&points);
  if (linear == nullptr) return std::make_unique<WenoFluxes>(solution, dissipative);
  // Without ideal fluxes, or on a single cell, nothing could steepen.
  if (solution.sensor() != nullptr && solution.physics().ideal_fluxes &&
      solution.block().grid().dimensions() > 0)
    return std::make_unique<Safeguard>(solution, *linear, dissipative);
  if (needs_face_averages(solution))
    return std::make_unique<AveragedLinearFluxes>(solution, *linear, dissipative);
  return std::make_unique<LinearFluxes>(solution, *linear, dissipative);
}

}  // namespace

RightHandSide::RightHandSide(const Solution& solution, const Force& force, const Problem& problem)
    : points_(point_values_of(solution)),
      ideal_(ideal_fluxes_of(solution, *points_, dissipative_fields_)),
      balance_(solution, *points_),
      setting_{solution,       force,
               problem,        *points_,
               balance_,       dissipative_fields_,
               centred_faces_, dynamic_cast<Safeguard*>(ideal_.get())},
      dissipation_(kDissipationKinds, setting_),
      sources_(kSourceKinds, setting_) {}

Reads RightHandSide::reads() const {
  return std::max({ideal_->reads(), dissipation_.reads(), sources_.reads()});
}

Derivative RightHandSide::evaluate(const EulerStep& step, std::span<const Consumer> fluid) {
  add_fluxes(step);
  sources_.add(balance_, step);
  return balance_.finish(fluid);
}

Rate& RightHandSide::evaluate_fluxes() {
  add_fluxes({});
  return balance_.finish().rate;
}

void RightHandSide::add_fluxes(const EulerStep& step) {
  points_->update();
  dissipation_.prepare();
  ideal_->add_fluxes(balance_, step.size);
  close_walls(setting_.solution.block(), balance_.edges());
  dissipation_.add(balance_, step);
}

}  // namespace mhdbench
