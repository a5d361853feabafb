#include "harness/measures/final_views.hpp"

#include "cases/support/exact_case.hpp"
#include "cases/support/slice_fields.hpp"
#include "solver/parallel/gather.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

using FlowAt = std::function<LocalFlow(const Index3& cell)>;

/// Columns of values on some cells of the whole grid.
struct Section {
  const Block& block;
  const Physics& physics;
  Box cells;
  Series series{};

  void add_coordinate(Axis axis) {
    std::vector<double> places;
    for_each_index(cells, [&](const Index3& cell) {
      places.push_back(block.grid().centre(axis, cell[axis]));
    });
    series.columns.push_back({{name_of(axis)}, places});
  }

  void add(const std::string& name, const FlowAt& flow, const std::string& prefix = {}) {
    if (series.has(prefix + name)) return;
    const SliceField& field = find_named(slice_fields(), name, "field");
    add_column(prefix + name, [&](const Index3& cell) { return field.value(flow(cell), physics); });
  }

  void add_column(const std::string& name, const std::function<double(const Index3&)>& value) {
    series.columns.push_back(
        {name, gather(block, [&](int rank) { return rank == 0 ? cells : Box{}; }, value)});
  }
};

}  // namespace

std::string slice_field_of(const Parameters& parameters) {
  return parameters.has("slice_field") ? parameters.text("slice_field") : "kinetic_energy";
}

Series slice_of(const Block& block, const Physics& physics, const std::string& field,
                const FlowAt& flow) {
  const Grid& grid = block.grid();
  const Axis across = grid.axes()[2];
  Section plane{block, physics, Box{{}, grid.cells}.layer(across, grid.cells[across] / 2)};
  for (const Axis axis : kAxes) {
    if (axis != across) plane.add_coordinate(axis);
  }
  plane.add("density", flow);
  plane.add("kinetic_energy", flow);
  if (physics.magnetic) plane.add("magnetic_energy", flow);
  plane.add(field, flow);
  return plane.series;
}

Series profile_of(const Case& subject, const Solution& solution, double time) {
  const Block& block = solution.block();
  const Physics& physics = solution.physics();
  const State& state = solution.state();
  Section line{block, physics, {{}, block.grid().cells}};
  line.add_coordinate(block.grid().axes()[0]);
  const auto add_all = [&](const ExactCase::Averages& averages, const std::string& prefix) {
    const FlowAt flow = [&](const Index3& cell) { return LocalFlow{averages(cell)}; };
    for (const char* name : {"density", "pressure", "velocity_x", "velocity_y", "velocity_z"})
      line.add(name, flow, prefix);
    for (int i = 0; i < physics.magnetic_components(); ++i)
      line.add(std::string("b_") + name_of(kAxes[i]), flow, prefix);
    for (int i = 0; i < physics.scalar_components(); ++i) {
      line.add_column(prefix + "concentration_" + physics.scalars[i].name, [&](const Index3& cell) {
        const CellValues q = averages(cell);
        return q.scalars[i] / q.density;
      });
    }
  };
  // Along a line, the averages of b over faces are those over cells.
  add_all([&](const Index3& cell) { return cell_values(state, cell); }, "");
  if (const auto* solved = dynamic_cast<const ExactCase*>(&subject))
    add_all(solved->exact(block, time), "exact_");
  return line.series;
}

}  // namespace mhdbench
