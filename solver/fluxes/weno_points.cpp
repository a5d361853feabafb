#include "solver/fluxes/weno_points.hpp"

#include "solver/kernels/transform.hpp"

namespace mhdbench {

void WenoPoints::expect_visits() { centres_ = std::make_unique<CentreValues>(solution_); }

void WenoPoints::visit(const Visitor& visitor) {
  for (Index k = 0; k < centres_->layers(); ++k)
    visitor(solution_.block().loop(centres_->move_to(k)), centres_->fluid(), centres_->magnetic());
}

void WenoPoints::average(View points, const Parity& parity, View averages, bool accumulate,
                         const Consumer* consumer) {
  const Block& block = solution_.block();
  const int reach = solution_.scheme().cell_reach();
  halo_.fill(block.cells(), kAxes, reach, {points, {&parity, 1}});
  kernels::transform_cells(
      {block.loop(), Towards::kAverages, reach, 1, points, averages, accumulate});
  if (consumer != nullptr) consumer->take(block.loop(), averages);
}

}  // namespace mhdbench
