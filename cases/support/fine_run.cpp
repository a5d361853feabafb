#include "cases/support/fine_run.hpp"

#include <algorithm>

#include "solver/parallel/gather.hpp"

namespace mhdbench {
namespace {

std::vector<double> coarsened(std::span<const double> values, const Grid& from, const Grid& to) {
  std::vector<double> means(to.cell_count());
  const double share =
      static_cast<double>(to.cell_count()) / static_cast<double>(from.cell_count());
  for_each_index({{}, from.cells}, [&](const Index3& cell) {
    const Index3 coarse = per_axis([&](Axis i) { return cell[i] / (from.cells[i] / to.cells[i]); });
    means[to.ordinal(coarse)] += share * values[from.ordinal(cell)];
  });
  return means;
}

}  // namespace

FineRun::FineRun(const Configuration& configuration, const Index3& cells,
                 std::span<const double> density)
    : cells_(cells), density_(density), time_(configuration.parameters.real("t_end")) {
  for (const Parameter& parameter : configuration.definition->parameters) {
    if (parameter.role == Role::kProblem && configuration.is_changed(parameter.name))
      applies_ = false;
  }
  for (const Axis axis : kAxes) {
    const auto [fewer, more] = std::minmax(cells[axis], configuration.cells[axis]);
    if (more % fewer != 0 || (fewer == 1 && cells[axis] > 1)) applies_ = false;
  }
}

Metrics FineRun::distance(const Block& block, const State& state, double time) const {
  if (!applies_ || time != time_) return {};
  const Grid& grid = block.grid();
  const Grid common{per_axis([&](Axis i) { return std::min(cells_[i], grid.cells[i]); })};
  const std::vector<double> whole = gather(
      block, [&](int rank) { return rank == 0 ? Box{{}, grid.cells} : Box{}; },
      state.fluid[kDensity]);
  double distance = 0;
  if (block.ranks().is_root()) {
    const std::vector<double> ours = coarsened(whole, grid, common);
    const std::vector<double> theirs = coarsened(density_, {cells_}, common);
    for (std::size_t i = 0; i < ours.size(); ++i) distance += std::abs(ours[i] - theirs[i]);
  }
  return {{"l1_distance", block.ranks().max(distance) / static_cast<double>(common.cell_count())}};
}

}  // namespace mhdbench
