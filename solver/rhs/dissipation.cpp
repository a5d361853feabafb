#include "solver/rhs/dissipation.hpp"

#include "solver/kernels/transform.hpp"

namespace mhdbench {
namespace {

constexpr std::array<Parity, 9> kTensor = [] {
  std::array<Parity, 9> parities{};
  for (const Axis l : kAxes) {
    for (const Axis n : kAxes) parities[3 * l + n] = polar(l) * polar(n);
  }
  return parities;
}();

}  // namespace

void Dissipation::Direction::add_flux(int variable, double factor, ConstView averages,
                                      FluxSink& sink) {
  means.for_each(factor, averages, [&](const Loop& interfaces, ConstView values) {
    sink.add(MeanFlux{variable, means.normal(), interfaces, values, means.ring()});
  });
  sink.end_sweep();
}

Dissipation::Dissipation(const Solution& solution)
    : solution_(solution), halo_(solution.block()), centres_(solution) {
  const Physics& physics = solution.physics();
  const Block& block = solution.block();
  if (!physics.viscous() && !physics.resistive()) return;
  for (const Axis axis : kAxes) {
    if (!block.grid().active(axis)) continue;
    directions_.push_back({{block, axis, solution.scheme().weno}, {block, axis, 1}});
  }
  current_ = CellFields(block.layout(), physics.resistive() ? 3 : 0);
  stress_ = CellFields(block.layout(), physics.viscous() ? 9 : 0);
  if (!physics.complete_energy_flux || !physics.has_energy()) return;
  point_current_ = CentreFields(centres_.layout(), current_.components());
  point_stress_ = CentreFields(centres_.layout(), stress_.components());
  point_flux_ = CentreFields(block.layout(), 3);
  mean_flux_ = CellFields(block.layout(), 1);
}

const CellFields& Dissipation::resistive_field() {
  if (!solution_.physics().resistive()) return current_;
  const auto timer = solution_.block().timed(Phase::kDissipation);
  const double eta = solution_.physics().resistivity;
  Triple<bool> begun{};
  for (Direction& direction : directions_) {
    // ∂ₓb_y adds to j_z, and ∂ₓb_z takes from j_y.
    const auto add_term = [&](Axis from, double factor, Axis to) {
      direction.means.for_each(1, solution_.cell_field()[from],
                               [&](const Loop& faces, ConstView b) {
                                 direction.difference.apply(0, faces, direction.means.ring(),
                                                            factor, b, current_[to], begun[to]);
                               });
      begun[to] = true;
    };
    const Axis axis = direction.means.normal();
    add_term(next(axis), eta, previous(axis));
    add_term(previous(axis), -eta, next(axis));
  }
  halo_.fill(current_, kAxialVector);
  return current_;
}

void Dissipation::add_fluxes(FluxSink& sink) {
  const Block& block = solution_.block();
  const Physics& physics = solution_.physics();
  const auto timer = block.timed(Phase::kDissipation);
  if (physics.viscous()) {
    kernels::gradient_to_stress({block.loop(), physics.complete_energy_flux, stress_[0]});
    halo_.fill(stress_, kTensor);
    for (Direction& direction : directions_) {
      const Axis l = direction.means.normal();
      for (const Axis n : kAxes) {
        direction.add_flux(kMomentum + n, -physics.viscosity, stress_[3 * l + n], sink);
      }
    }
  }
  if (point_flux_.components() > 0) add_energy_flux(sink);
}

/// The flux is a product, so it is formed from point values at the cells' centres. Its cell
/// averages then reach the faces as those of the stress do.
void Dissipation::add_energy_flux(FluxSink& sink) {
  const Block& block = solution_.block();
  for (Index k = 0; k < centres_.layers(); ++k) {
    const Box layer = centres_.move_to(k);
    centres_.transform(layer, stress_, point_stress_);
    centres_.transform(layer, current_, point_current_);
    kernels::dissipative_energy_flux({.loop = block.loop(layer),
                                      .physics = solution_.physics(),
                                      .fluid = centres_.fluid(),
                                      .magnetic = centres_.magnetic(),
                                      .stress = point_stress_[0],
                                      .current = point_current_[0],
                                      .flux = point_flux_[0]});
  }
  halo_.fill(point_flux_, kPolarVector);
  for (Direction& direction : directions_) {
    const Axis axis = direction.means.normal();
    kernels::transform_cells({block.loop(), Towards::kAverages, solution_.scheme().cell_reach(), 1,
                              point_flux_[axis], mean_flux_[0]});
    halo_.fill(block.cells(), axis, block.halo(), {mean_flux_[0], {&kPolarVector[axis], 1}});
    direction.add_flux(kEnergy, 1, mean_flux_[0], sink);
  }
}

}  // namespace mhdbench
