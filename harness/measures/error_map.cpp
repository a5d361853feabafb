#include "harness/measures/error_map.hpp"

#include "harness/output/ordering.hpp"
#include "solver/parallel/gather.hpp"

namespace mhdbench {
namespace {

/// The error of a stored variable in one of this rank's cells.
struct StoredError {
  const State& state;
  const ExactCase::Averages& truth;

  [[nodiscard]] double of(int variable, const Index3& cell, const CellValues& exact) const {
    if (variable >= state.first_scalar())
      return state.variable(variable)(cell) - exact.scalars[variable - state.first_scalar()];
    const std::array fluid{exact.density, exact.momentum[kX], exact.momentum[kY],
                           exact.momentum[kZ], exact.energy};
    const std::optional<Axis> normal = state.normal(variable);
    return state.variable(variable)(cell) - (normal ? exact.b[*normal] : fluid[variable]);
  }
};

/// Finds the global cell and the variable with the largest error. The first one wins a tie.
std::pair<Index3, int> worst_of(const Block& block, const StoredError& error) {
  const Grid& grid = block.grid();
  const int variables = error.state.variables();
  double largest = -1;
  std::int64_t place = 0;
  for_each_index(block.cells(), [&](const Index3& cell) {
    const CellValues exact = error.truth(cell);
    for (int i = 0; i < variables; ++i) {
      const double size = std::abs(error.of(i, cell, exact));
      if (!(size > largest)) continue;
      largest = size;
      place = grid.ordinal(block.global(cell)) * variables + i;
    }
  });
  const bool has_it = largest == block.ranks().max(largest);
  place = block.ranks().min(has_it ? place : std::numeric_limits<std::int64_t>::max());
  const Index ordinal = place / variables;
  return {{ordinal % grid.cells[kX], ordinal / grid.cells[kX] % grid.cells[kY],
           ordinal / grid.cells[kX] / grid.cells[kY]},
          static_cast<int>(place % variables)};
}

/// The line or the plane through a cell along the axes that have the most cells.
Box section_through(const Grid& grid, const Index3& cell) {
  constexpr Index kThin = 4;
  std::array axes = kAxes;
  sort_stably(axes, std::greater{}, [&](Axis axis) { return grid.cells[axis]; });
  const Box plane = Box{{}, grid.cells}.layer(axes[2], cell[axes[2]]);
  return grid.cells[axes[1]] > kThin ? plane : plane.layer(axes[1], cell[axes[1]]);
}

}  // namespace

Series error_map_of(const Block& block, const State& state, const ExactCase::Averages& truth) {
  const Grid& grid = block.grid();
  const StoredError error{state, truth};
  const auto [worst_cell, worst_variable] = worst_of(block, error);
  const Box section = section_through(grid, worst_cell);
  const Grid fine{section.extent()};
  const bool is_line = fine.dimensions() < 2;
  const Index most_rows = is_line ? 256 : 48;
  const Index3 stride = per_axis([&](Axis axis) { return (fine.cells[axis] - 1) / most_rows + 1; });
  const Grid coarse{per_axis([&](Axis axis) { return (fine.cells[axis] - 1) / stride[axis] + 1; })};

  Series map;
  for (const Axis axis : kAxes) {
    if (!grid.active(axis)) continue;
    std::vector<double> places;
    for_each_index({{}, coarse.cells}, [&](const Index3& row) {
      places.push_back(grid.centre(axis, section.begin[axis] + row[axis] * stride[axis]) +
                       grid.spacing(axis) * static_cast<double>(stride[axis] - 1) / 2);
    });
    map.columns.push_back({{name_of(axis)}, places});
  }
  for (int i = 0; i < state.variables(); ++i) {
    if (!is_line && i != worst_variable) continue;
    const std::vector<double> errors = gather(
        block, [&](int rank) { return rank == 0 ? section : Box{}; },
        [&](const Index3& cell) { return error.of(i, cell, truth(cell)); });
    if (!block.ranks().is_root()) continue;
    std::vector<double> rows(coarse.cell_count());
    for_each_index({{}, fine.cells}, [&](const Index3& cell) {
      double& row =
          rows[coarse.ordinal(per_axis([&](Axis axis) { return cell[axis] / stride[axis]; }))];
      if (std::abs(errors[fine.ordinal(cell)]) > std::abs(row)) row = errors[fine.ordinal(cell)];
    });
    map.columns.push_back({std::string(state.name(i)), rows});
  }
  return map;
}

}  // namespace mhdbench
