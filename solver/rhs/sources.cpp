#include "solver/rhs/sources.hpp"

#include "solver/kernels/transform.hpp"

namespace mhdbench {

void Sources::add_to(Rate& rate) {
  const auto timer = solution_.block().timed(Phase::kSources);
  add_to_fluid(rate.fluid);
  add_to_edges(rate.electric);
}

void Sources::add_to_edges(EdgeFields& electric) const {
  if (force_.magnetic_amplitude == 0) return;
  const Block& block = solution_.block();
  const Loop edges{edges_of(block).with(kX, -kMaxLanes, block.cells().end[kX])};
  for (const Axis axis : kAxes) {
    kernels::combine({edges, 1, electric[axis], force_.magnetic_amplitude, force_.electric()[axis],
                      electric[axis]});
  }
}

bool Sources::are_active() const {
  return force_.kinetic_amplitude != 0 || force_.magnetic_amplitude != 0 ||
         solution_.physics().cooled();
}

kernels::PointSources Sources::task(const Box& cells, ConstView fluid, ConstView magnetic,
                                    View momentum) const {
  return {.loop = {cells},
          .physics = solution_.physics(),
          .fluid = fluid,
          .magnetic = magnetic,
          .kinetic_amplitude = force_.kinetic_amplitude,
          .acceleration = force_.acceleration()[0],
          .magnetic_amplitude = force_.magnetic_amplitude,
          .magnetic_force = force_.magnetic_force()[0],
          .momentum = momentum,
          .energy = momentum[kEnergy - kMomentum]};
}

void Sources::add_to_points(ConstView fluid, ConstView magnetic, View rate) {
  if (!are_active()) return;
  meter_.add(solution_.block().cells(), fluid, magnetic);
  kernels::PointSources points = task(solution_.block().cells(), fluid, magnetic, rate[kMomentum]);
  points.accumulate = true;
  kernels::point_sources(points);
}

void Sources::add_to_fluid(CellFields& rate) {
  if (!are_active()) return;
  const Block& block = solution_.block();
  const int reach = solution_.scheme().cell_reach();
  if (reach == 0) {
    add_to_points(centres_.fluid(), centres_.magnetic(), rate[0]);
    return;
  }
  if (points_.components() == 0) {
    points_ = CentreFields(block.layout(), rate.components() - kMomentum);
  }
  for (Index k = 0; k < block.cells().end[kZ]; ++k) {
    const Box plane = centres_.move_to(k);
    meter_.add(plane, centres_.fluid(), centres_.magnetic());
    kernels::point_sources(task(plane, centres_.fluid(), centres_.magnetic(), points_[0]));
  }
  const int first = force_.kinetic_amplitude != 0 ? kMomentum : kEnergy;
  const int count = rate.components() - first;
  if (count == 0) return;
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
