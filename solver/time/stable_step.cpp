#include "solver/time/stable_step.hpp"

namespace mhdbench {

double stable_step(const Solution& solution) {
  const Block& block = solution.block();
  const kernels::Extremes local = kernels::find_extremes(solution.survey(block.cells()));
  const Vector3 crossings =
      per_axis([&](Axis axis) { return local.signal_speed[axis] / block.grid().spacing(axis); });
  return solution.scheme().courant / block.ranks().max(std::ranges::max(crossings));
}

}  // namespace mhdbench
