#include <fmt/format.h>

#include "cases/support/exact_case.hpp"
#include "harness/commands/commands.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/settings.hpp"
#include "harness/score/initial_state.hpp"
#include "harness/system/local_mpi.hpp"
#include "solver/io/durable.hpp"
#include "solver/io/snapshot.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

fs::path target_of(const Context& context, const RunId& id) {
  const fs::path out = context.output_folder(
      fmt::format("export-{}-{}{}", id.case_name, cells_text(id.cells), id.settings_suffix()));
  const bool is_file =
      !context.options.out.empty() && (out.extension() == ".h5" || out.extension() == ".hdf5");
  fs::path path = is_file ? out : out / "initial.h5";
  if (fs::exists(path) && !context.options.overwrite) {
    throw InputError(fmt::format("{} exists; choose another --out, or replace it with --overwrite",
                                 path.string()));
  }
  return path;
}

CellFields cell_field_of(InitialState& initial) {
  const Block& block = initial.solution().block();
  const CellFields& interpolated = initial.solution().cell_field();
  CellFields field(block.layout_without_halo(), interpolated.components());
  copy(block.cells(), field.components(), interpolated[0], field[0]);
  if (const auto* exact = dynamic_cast<const ExactCase*>(&initial.subject())) {
    const ExactCase::Averages averages = exact->exact_over_cells(block, 0);
    for_each_index(block.cells(), [&](const Index3& cell) {
      const Vector3 b = averages(cell).b;
      for (int i = 0; i < field.components(); ++i) field[i](cell) = b[i];
    });
  }
  return field;
}

/// What another code must be told besides the state.
Table setup_table(const Problem& problem) {
  const Physics& physics = problem.physics;
  Table table{.name = "setup", .title = "Set up the other code with", .columns = {"what", "value"}};
  const auto add = [&](const char* what, double value) {
    table.rows.push_back({what, {fmt::format("{}", value), value}});
  };
  const Grid& grid = problem.grid;
  table.rows.push_back({"periodic box", fmt::format("({}) to ({})", fmt::join(grid.lower, ", "),
                                                    fmt::join(grid.lower + grid.length, ", "))});
  add("end time", problem.end_time);
  add(physics.has_energy() ? "gamma" : "isothermal sound speed",
      physics.has_energy() ? physics.gamma : physics.sound_speed);
  if (physics.viscous()) add("dynamic viscosity", physics.viscosity);
  if (physics.resistive()) add("magnetic diffusivity", physics.resistivity);
  if (physics.cooled()) add("cooling", physics.cooling);
  if (!physics.ideal_fluxes) table.rows.push_back({"ideal fluxes", "off"});
  if (problem.source || problem.forcing || problem.steady_force) {
    table.rows.push_back({"sources", "the case's own; the file does not hold them"});
  }
  return table;
}

}  // namespace

ExitCode export_command(const Context& context) {
  const Json request = merged_request(context.options);
  if (request.find("case") == nullptr) {
    throw InputError("name a case, as in 'mhdbench export vortex -n 64'");
  }
  const Configuration configuration = read_configuration(request);
  const fs::path path = target_of(context, RunId(configuration));
  prepare_local_mpi();
  const MpiSession session;
  InitialState initial(configuration);
  if (path.has_parent_path()) create_folder(path.parent_path());
  write_snapshot(initial.solution(), cell_field_of(initial), 0, path);
  context.show({setup_table(initial.subject().problem())},
               Json::object({{"format", 1}, {"file", path.string()}}),
               "Written to " + path.string());
  return kDone;
}

}  // namespace mhdbench
