#include "solver/rhs/dissipation.hpp"

#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/transform.hpp"

namespace mhdbench {

Dissipation::Dissipation(const Solution& solution)
    : solution_(solution), halo_(solution.block()), centres_(solution) {
  const Physics& physics = solution.physics();
  const Block& block = solution.block();
  if (!physics.viscous() && !physics.resistive()) return;
  for (const Axis axis : kAxes) derivative_.emplace_back(block, axis, solution.scheme().weno);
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
  const CellFields& b = solution_.cell_field();
  for (const Axis axis : kAxes) {
    derivative_[next(axis)].set(eta, b[previous(axis)], current_[axis]);
    derivative_[previous(axis)].add(-eta, b[next(axis)], current_[axis]);
  }
  halo_.fill(current_);
  return current_;
}

void Dissipation::add_to(CellFields& rate) {
  const auto timer = solution_.block().timed(Phase::kDissipation);
  const Physics& physics = solution_.physics();
  if (physics.viscous()) {
    kernels::gradient_to_stress(
        {{solution_.block().cells()}, physics.complete_energy_flux, stress_[0]});
    halo_.fill(stress_);
    for (const Axis l : kAxes) {
      for (const Axis n : kAxes) {
        derivative_[l].add(physics.viscosity, stress_[3 * l + n], rate[kMomentum + n]);
      }
    }
  }
  if (point_flux_.components() > 0) add_energy_flux(rate[kEnergy]);
}

/// The flux is a product, so it is formed from point values at the cells' centres. Its cell
/// averages then reach the faces as those of the stress do.
void Dissipation::add_energy_flux(View energy_rate) {
  const Box cells = solution_.block().cells();
  for (Index k = 0; k < cells.end[kZ]; ++k) {
    const Box plane = centres_.move_to(k);
    centres_.transform(plane, stress_, point_stress_);
    centres_.transform(plane, current_, point_current_);
    kernels::dissipative_energy_flux({.loop = {plane},
                                      .physics = solution_.physics(),
                                      .fluid = centres_.fluid(),
                                      .magnetic = centres_.magnetic(),
                                      .stress = point_stress_[0],
                                      .current = point_current_[0],
                                      .flux = point_flux_[0]});
  }
  halo_.fill(point_flux_);
  for (const Axis axis : kAxes) {
    kernels::transform_cells({{cells},
                              Towards::kAverages,
                              solution_.scheme().cell_reach(),
                              1,
                              point_flux_[axis],
                              mean_flux_[0]});
    halo_.fill(mean_flux_);
    derivative_[axis].add(-1, mean_flux_[0], energy_rate);
  }
}

}  // namespace mhdbench
