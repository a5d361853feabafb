#include "solver/rhs/sources.hpp"

#include "solver/kernels/pointwise.hpp"

namespace mhdbench {

Injection Sources::add_to(Balance& fluid, EdgeFields& electric, Discretisation& discretisation) {
  if (!are_active()) return {};
  const Block& block = solution_.block();
  const auto timer = block.timed(Phase::kSources);

  const Balance::PointRates rates =
      fluid.point_rates(force_.kinetic_amplitude != 0 ? kMomentum : kEnergy);
  discretisation.visit_centres([&](const Box& cells, ConstView points, ConstView magnetic) {
    meter_.add(cells, points, magnetic);
    kernels::point_sources({.loop = block.loop(cells),
                            .physics = solution_.physics(),
                            .fluid = points,
                            .magnetic = magnetic,
                            .kinetic_amplitude = force_.kinetic_amplitude,
                            .acceleration = force_.acceleration()[0],
                            .magnetic_amplitude = force_.magnetic_amplitude,
                            .magnetic_force = force_.magnetic_force()[0],
                            .momentum = rates.fluid[kMomentum],
                            .energy = rates.fluid[kEnergy],
                            .accumulate = rates.accumulate});
  });
  for (int i = 0; force_.magnetic_amplitude != 0 && i < electric.components(); ++i) {
    kernels::combine({block.edge_loop(), 1, electric[i], force_.magnetic_amplitude,
                      force_.electric()[i], electric[i]});
  }
  return meter_.read(block);
}

}  // namespace mhdbench
