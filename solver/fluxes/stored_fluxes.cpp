#include "solver/fluxes/stored_fluxes.hpp"

#include <utility>

#include "solver/device/strands.hpp"
#include "solver/fluxes/closed_walls.hpp"
#include "solver/kernels/copy.hpp"

namespace mhdbench {

StoredFluxes::StoredFluxes(const Solution& solution)
    : block_(solution.block()),
      filter_(block_),
      to_averages_(stencils::transformation(Towards::kAverages, solution.scheme().face_reach())),
      spare_(block_.layout(), solution.physics().fluid_components()),
      fluxes_(per_axis([&](Axis normal) {
        return Array(block_.layout(), block_.grid().active(normal) ? spare_.components() : 0);
      })) {}

void StoredFluxes::add(const PointFlux& flux) {
  const Axis normal = flux.normal;
  const Index last = flux.cells.box.end[normal];
  const View points = fluxes_[normal][flux.variable];
  kernels::copy_fields({flux.cells, 1, flux.values, points});
  kernels::copy_fields({flux.cells.with(normal, last, last + 1), 1,
                        flux.values.shifted(normal, -block_.period(normal)), points});
  received_[normal] = true;
}

void StoredFluxes::connect(kernels::LinearFlux& sweep) {
  sweep.loop.box = flux_faces(block_, sweep.normal);
  sweep.output = {fluxes_[sweep.normal][0]};
  received_[sweep.normal] = true;
}

void StoredFluxes::end_sweep() {
  const auto timer = block_.timed(Phase::kFluxDivergence);
  for (const Axis normal : kAxes) {
    if (!std::exchange(received_[normal], false)) continue;
    const SeparableFilter::Stencils across = product_of(normal, {}, to_averages_);
    const Box faces = flux_faces(block_, normal);
    side_by_side(block_.place(), spare_.components(), [&](int i) {
      const Parity parity = (kFluidParities.at(i) * polar(normal)).with(Fit::kZeroPoints);
      filter_.fill_halo(across, faces, {fluxes_[normal][i], {&parity, 1}});
      filter_.apply(across, faces, fluxes_[normal][i], spare_[i]);
    });
    std::swap(spare_, fluxes_[normal]);
  }
}

void StoredFluxes::close_walls() {
  for (const Axis normal : kAxes) {
    for (int i = 0; i < fluxes_[normal].components(); ++i)
      mhdbench::close_walls(block_, i, normal, flux_faces(block_, normal), fluxes_[normal][i]);
  }
}

void StoredFluxes::pass_on(Balance& balance) {
  const auto timer = block_.timed(Phase::kFluxDivergence);
  if (block_.grid().dimensions() == 0) return;
  side_by_side(block_.place(), spare_.components(), [&](int i) {
    balance.add(i, per_axis([&](Axis normal) { return fluxes_[normal][i]; }));
  });
  balance.end_sweep();
}

}  // namespace mhdbench
