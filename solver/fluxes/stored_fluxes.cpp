#include "solver/fluxes/stored_fluxes.hpp"

#include <stdexcept>

namespace mhdbench {

StoredFluxes::StoredFluxes(const Solution& solution)
    : block_(solution.block()),
      filter_(block_),
      to_averages_(stencils::transformation(Towards::kAverages, solution.scheme().face_reach())),
      points_(block_.layout(), solution.physics().fluid_components()),
      averages_(per_axis([&](Axis normal) {
        return Array(block_.layout(), block_.grid().active(normal) ? points_.components() : 0);
      })) {}

Box StoredFluxes::faces(Axis normal) const { return {{}, block_.cells().end + along(normal, 1)}; }

void StoredFluxes::add(const PointFlux& flux) {
  normal_ = flux.normal;
  copy(flux.cells.box.with(normal_, 0, faces(normal_).end[normal_]), 1, flux.values,
       points_[flux.variable]);
}

void StoredFluxes::end_sweep() {
  const auto timer = block_.timed(Phase::kFluxDivergence);
  const SeparableFilter::Stencils across = product_of(normal_, {}, to_averages_);
  for (int i = 0; i < points_.components(); ++i) {
    filter_.fill_halo(across, faces(normal_), {points_[i], {&kFluidParities.at(i), 1}});
    filter_.apply(across, faces(normal_), points_[i], averages_[normal_][i]);
  }
}

void StoredFluxes::add(const MeanFlux& /*flux*/) {
  throw std::logic_error("expected point values");
}

void StoredFluxes::add_energy(ConstView /*power*/) { throw std::logic_error("expected fluxes"); }

void StoredFluxes::pass_on(FluxSink& sink) const {
  const auto timer = block_.timed(Phase::kFluxDivergence);
  for (const Axis normal : kAxes) {
    Loop interfaces = block_.loop();
    interfaces.box.begin[normal] = interfaces.sweep_start(normal);
    for (int i = 0; i < averages_[normal].components(); ++i) {
      sink.add(MeanFlux{i, normal, interfaces, averages_[normal][i].shifted(normal, 1)});
    }
    sink.end_sweep();
  }
}

}  // namespace mhdbench
