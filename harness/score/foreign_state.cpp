#include "harness/score/foreign_state.hpp"

#include <fmt/core.h>

#include "solver/diagnostics/cell_values.hpp"
#include "solver/errors.hpp"

namespace mhdbench {

void ForeignState::fill(const Physics& physics, State& state) const {
  const Grid grid{.cells = cells};
  const auto scalar = [&](const std::string& name, const Index3& cell) {
    const auto found = fields.find(name);
    if (found == fields.end()) {
      throw InputError(fmt::format(
          "it has no {}. Write density, momentum and energy (for Athena++, variable = cons), and b "
          "if the case has a field",
          name));
    }
    const double value = found->second[grid.ordinal(cell)];
    if (!std::isfinite(value)) {
      throw InputError(fmt::format("{} is not finite in cell ({}, {}, {}); that run has failed",
                                   name, cell[kX], cell[kY], cell[kZ]));
    }
    return value;
  };
  const auto vector = [&](const std::string& stem, const Index3& cell) {
    return per_axis([&](Axis axis) { return scalar(stem + '_' + name_of(axis), cell); });
  };
  const bool primitive = !fields.contains("momentum_x") && fields.contains("velocity_x");
  for_each_index({{}, cells}, [&](const Index3& cell) {
    CellValues q{.density = scalar("density", cell)};
    q.momentum = primitive ? q.density * vector("velocity", cell) : vector("momentum", cell);
    if (physics.has_energy() && primitive) {
      if (physics.magnetic) q.b = vector("mag_field", cell);
      q.energy =
          scalar("pressure", cell) / (physics.gamma - 1) + q.kinetic_energy() + q.magnetic_energy();
    } else if (physics.has_energy()) {
      q.energy = scalar("energy", cell);
    }
    if (physics.magnetic) q.b = vector(has_face_field() ? "b" : "mag_field", cell);
    set_cell_values(state.fluid, state.magnetic, cell, q);
  });
}

ForeignState read_foreign_state(const std::filesystem::path& path) {
  const Communicator alone(MPI_COMM_SELF);
  try {
    Hdf5File file(alone, path, Hdf5File::Mode::kRead);
    if (file.has("LogicalLocations")) return read_athdf(file);
    if (file.has("data/grid_0000000000/density")) return read_snapshot_layout(file);
    throw InputError(
        "it is neither an .athdf file nor in the layout of a snapshot, with the dataset "
        "/data/grid_0000000000/density; 'mhdbench export' writes an example");
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  } catch (const RunError& error) {
    throw InputError(error.what());
  }
}

}  // namespace mhdbench
