#include "solver/fluxes/weno_fluxes.hpp"

#include "solver/kernels/transform.hpp"

namespace mhdbench {

WenoFluxes::WenoFluxes(const Solution& solution)
    : solution_(solution),
      halo_(solution.block()),
      centres_(solution),
      pending_(solution.block(), solution.physics().magnetic) {
  const Grid& grid = solution.block().grid();
  const bool feeds_edges = solution.physics().magnetic && grid.dimensions() > 0;
  Layout largest;
  int components = 0;
  for (const Axis normal : grid.axes()) {
    if (!grid.active(normal) && !feeds_edges) continue;
    const FaceSweep& sweep = sweeps_.emplace_back(solution, normal, pending_);
    largest = std::ranges::max(sweep.scratch_layout(), largest, {}, &Layout::values_per_component);
    components = std::max(components, sweep.scratch_components());
  }
  scratch_ = Array(largest, components);
}

void WenoFluxes::compute_fluxes(const FluxTask& task) {
  for (FaceSweep& sweep : sweeps_) sweep.run(task, scratch_);
  if (!solution_.physics().magnetic) return;
  // Sweeps that are rings have left out these edges.
  const Block& block = solution_.block();
  const auto timer = block.timed(Phase::kPeriodicCopies);
  for (const Axis axis : kAxes) {
    if (!block.grid().active(axis) || !block.wraps(axis)) continue;
    for (const Axis edge : {next(axis), previous(axis)}) {
      const View field = task.edges[edge];
      copy(block.edges().layer(axis, -1), 1, field.shifted(axis, block.cells().end[axis]), field);
    }
  }
}

void WenoFluxes::visit_centres(const CentreVisitor& visit) {
  for (Index k = 0; k < centres_.layers(); ++k) {
    visit(centres_.move_to(k), centres_.fluid(), centres_.magnetic());
  }
}

void WenoFluxes::average(View points, const Parity& parity, const Destination& averages) {
  const Block& block = solution_.block();
  const int reach = solution_.scheme().cell_reach();
  halo_.fill(block.cells(), kAxes, reach, {points, {&parity, 1}});
  kernels::transform_cells(
      {block.loop(), Towards::kAverages, reach, 1, points, averages.field, averages.adds()});
  if (averages.consumer.take) averages.consumer.take(block.loop(), averages.field);
}

}  // namespace mhdbench
