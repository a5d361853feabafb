#include "solver/fluxes/weno_fluxes.hpp"

#include "solver/kernels/copy.hpp"

namespace mhdbench {

WenoFluxes::WenoFluxes(const Solution& solution, DissipativeFields& dissipative)
    : solution_(solution), memory_{{solution.block(), solution.physics().magnetic}} {
  const Grid& grid = solution.block().grid();
  const bool feeds_edges = solution.physics().magnetic && grid.dimensions() > 0;
  for (const Axis normal : grid.axes()) {
    if (grid.active(normal) || feeds_edges)
      sweeps_.emplace_back(solution, normal, dissipative, memory_);
  }
  memory_.slab.allocate();
  memory_.strip.allocate();
}

void WenoFluxes::add_fluxes(Balance& balance, double /*step*/) {
  for (FaceSweep& sweep : sweeps_) sweep.run(balance);
  if (!solution_.physics().magnetic) return;
  // A periodic sweep leaves out the edges at index −1, so they are copied from their images.
  const Block& block = solution_.block();
  const auto timer = block.timed(Phase::kPeriodicCopies);
  for (const Axis axis : kAxes) {
    if (!block.is_ring(axis)) continue;
    for (const Axis edge : {next(axis), previous(axis)}) {
      const View field = balance.edges()[edge];
      kernels::copy_fields({block.loop(block.edges().layer(axis, -1)), 1,
                            field.shifted(axis, block.cells().end[axis]), field});
    }
  }
}

}  // namespace mhdbench
