#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/commands/commands.hpp"
#include "harness/commands/request.hpp"
#include "harness/commands/shared_options.hpp"
#include "harness/config/settings.hpp"
#include "harness/output/messages.hpp"
#include "harness/score/case_state.hpp"
#include "harness/system/local_mpi.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// Lists the settings that another code needs besides the state.
Table setup_table(const Problem& problem) {
  const Physics& physics = problem.physics;
  Table table{.name = "setup", .title = "Set up the other code with", .columns = {"what", "value"}};
  const auto add = [&](const char* what, double value) {
    table.rows.push_back({what, {fmt::format("{}", value), value}});
  };
  const Grid& grid = problem.grid;
  table.rows.push_back({grid.periodic() ? "periodic box" : "box",
                        fmt::format("({}) to ({})", fmt::join(grid.lower, ", "),
                                    fmt::join(grid.lower + grid.length, ", "))});
  for (const Axis axis : kAxes) {
    if (grid.periodic() || !grid.active(axis)) continue;
    const std::string_view lower = name_of(grid.boundary(axis, AxisEnd::kLower));
    const std::string_view upper = name_of(grid.boundary(axis, AxisEnd::kUpper));
    table.rows.push_back({fmt::format("boundaries along {}", name_of(axis)),
                          lower == upper
                              ? std::string(lower)
                              : fmt::format("{} at the lower end, {} at the upper", lower, upper)});
  }
  add("end time", problem.end_time);
  add(physics.has_energy() ? "gamma" : "isothermal sound speed",
      physics.has_energy() ? physics.gamma : physics.sound_speed);
  if (physics.viscous()) add("dynamic viscosity", physics.viscosity);
  if (physics.resistive()) add("magnetic diffusivity", physics.resistivity);
  if (physics.has_energy() && (physics.viscous() || physics.resistive()))
    table.rows.push_back({"energy flux", physics.complete_energy_flux ? "complete" : "paper"});
  if (physics.conductive()) add("heat conductivity", physics.conductivity);
  for (const PassiveScalar& scalar : physics.scalars) table.rows.push_back({"scalar", scalar.name});
  if (!physics.scalars.empty() && physics.diffusivity > 0)
    add("diffusivity of the scalars", physics.diffusivity);
  if (physics.cooled()) add("cooling", physics.cooling);
  if (!physics.ideal_fluxes) table.rows.push_back({"ideal fluxes", "off"});
  if (problem.source || problem.forcing || problem.steady_force || problem.magnetic_source.set) {
    table.rows.push_back({"sources", "the case's own; the file does not hold them"});
  }
  const auto lacking = [&](const char* what) {
    table.rows.push_back({what, "the case's own; the file does not hold it"});
  };
  if (problem.acceleration.set) lacking("acceleration");
  if (problem.heating.set) lacking("heating");
  if (grid.has_boundary(Boundary::kGiven)) lacking("state beyond the box");
  return table;
}

class ExportCommand : public Command {
 public:
  void declare(OptionList& options) override {
    request_.declare_case(options);
    request_.declare_sizes(options, false);
    request_.declare_parameters(options);
    options.value("--time", time_, "T", "The time of the exact solution; 0 by default",
                  [](const Json& time) {
                    if (time.real() < 0) time.fail("the time must not be negative");
                    return time.real();
                  });
    options.text("--out", out_.given, "PATH",
                 "A file that ends in .h5, or a folder for initial.h5");
    options.flag("--overwrite", overwrite_, "Replace the file");
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  [[nodiscard]] fs::path target_of(const RunId& id) const;

  RequestOptions request_;
  double time_ = 0;
  OutOption out_;
  bool overwrite_ = false;
};

fs::path ExportCommand::target_of(const RunId& id) const {
  const fs::path out = out_.folder(
      fmt::format("export-{}-{}{}", id.case_name, id.size_text(), id.settings_suffix()));
  const bool is_file =
      !out_.given.empty() && (out.extension() == ".h5" || out.extension() == ".hdf5");
  fs::path path =
      is_file ? out : out / (time_ == 0 ? "initial.h5" : fmt::format("exact-{}.h5", time_));
  if (fs::exists(path) && !overwrite_) {
    throw InputError(fmt::format("{} exists; choose another --out, or replace it with --overwrite",
                                 path.string()));
  }
  return path;
}

ExitCode ExportCommand::run(const Context& context) const {
  const Json request = request_.merged();
  if (request.find("case") == nullptr) {
    throw InputError("name a case, as in 'mhdbench export vortex -n 64'");
  }
  const Configuration configuration = read_configuration(request);
  const fs::path path = target_of(RunId(configuration));
  prepare_local_mpi();
  start_mpi_for_registered_cases();
  const CaseState state(configuration, time_);
  for (const std::string& caveat : state.subject().caveats()) notice("warning: " + caveat);
  create_folder(path.parent_path());
  state.write(path);
  context.show({setup_table(state.subject().problem())},
               Json::object({{"format", 1}, {"file", path.string()}}),
               "Written to " + path.string());
  return kDone;
}

}  // namespace

NamedCommand export_command() {
  return {"export", "Write a case's exact averages as HDF5, for another code",
          std::make_unique<ExportCommand>(), false};
}

}  // namespace mhdbench
