#include "solver/fluxes/stored_fluxes.hpp"

#include <utility>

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

Box StoredFluxes::faces(Axis normal) const { return {{}, block_.cells().end + along(normal, 1)}; }

void StoredFluxes::add(const PointFlux& flux) {
  const Axis normal = flux.normal;
  const Index last = flux.cells.box.end[normal];
  const View points = fluxes_[normal][flux.variable];
  kernels::copy_fields({flux.cells, 1, flux.values, points});
  kernels::copy_fields({flux.cells.with(normal, last, last + 1), 1,
                        flux.values.shifted(normal, -block_.period(normal)), points});
  received_[normal] = true;
}

void StoredFluxes::end_sweep() {
  const auto timer = block_.timed(Phase::kFluxDivergence);
  for (const Axis normal : kAxes) {
    if (!std::exchange(received_[normal], false)) continue;
    const SeparableFilter::Stencils across = product_of(normal, {}, to_averages_);
    for (int i = 0; i < spare_.components(); ++i) {
      filter_.fill_halo(across, faces(normal), {fluxes_[normal][i], {&kFluidParities.at(i), 1}});
      filter_.apply(across, faces(normal), fluxes_[normal][i], spare_[i]);
    }
    std::swap(spare_, fluxes_[normal]);
  }
}

void StoredFluxes::pass_on(Balance& balance) const {
  const auto timer = block_.timed(Phase::kFluxDivergence);
  for (const Axis normal : kAxes) {
    Loop interfaces = block_.loop();
    interfaces.box.begin[normal] = interfaces.sweep_start(normal, 0);
    for (int i = 0; i < fluxes_[normal].components(); ++i) {
      balance.add(MeanFlux{i, normal, interfaces, fluxes_[normal][i].shifted(normal, 1)});
    }
    balance.end_sweep();
  }
}

}  // namespace mhdbench
