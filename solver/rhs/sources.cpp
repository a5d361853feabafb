#include "solver/rhs/sources.hpp"

#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/transform.hpp"

namespace mhdbench {

void Sources::add_to(Rate& rate) {
  const Block& block = solution_.block();
  const auto timer = block.timed(Phase::kSources);
  add_to_fluid(rate.fluid);
  if (force_.magnetic_amplitude == 0) return;
  const kernels::Loop edges{edges_of(block).with(kX, -kMaxLanes, block.cells().end[kX])};
  for (const Axis axis : kAxes) {
    kernels::combine({edges, 1, rate.electric[axis], force_.magnetic_amplitude,
                      force_.electric()[axis], rate.electric[axis]});
  }
}

void Sources::add_to_fluid(CellFields& rate) {
  const Physics& physics = solution_.physics();
  const Block& block = solution_.block();
  const bool pushed = force_.kinetic_amplitude != 0;
  const bool heated =
      physics.has_energy() && (pushed || physics.cooled() || force_.magnetic_amplitude != 0);
  if (!pushed && !heated) return;
  if (points_.components() == 0) {
    points_ = CentreFields(block.layout(), physics.fluid_components() - kMomentum);
  }

  for (Index k = 0; k < block.cells().end[kZ]; ++k) {
    kernels::point_sources({.loop = {centres_.move_to(k)},
                            .physics = physics,
                            .fluid = centres_.fluid(),
                            .magnetic = centres_.magnetic(),
                            .kinetic_amplitude = force_.kinetic_amplitude,
                            .acceleration = force_.acceleration()[0],
                            .magnetic_amplitude = force_.magnetic_amplitude,
                            .magnetic_force = force_.magnetic_force()[0],
                            .momentum = points_[0],
                            .energy = points_[kEnergy - kMomentum]});
  }
  const int first = pushed ? kMomentum : kEnergy;
  const int count = rate.components() - first;
  const int reach = solution_.scheme().cell_reach();
  halo_.fill(block.cells(), {kX, kY, kZ}, reach, points_[first - kMomentum], count);
  kernels::transform_cells({.loop = {block.cells()},
                            .direction = Towards::kAverages,
                            .reach = reach,
                            .components = count,
                            .from = points_[first - kMomentum],
                            .to = rate[first],
                            .accumulate = true});
}

}  // namespace mhdbench
