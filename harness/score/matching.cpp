#include "harness/score/matching.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/support/energy_flux.hpp"
#include "harness/config/settings.hpp"
#include "harness/input/numbers.hpp"

namespace mhdbench {
namespace {

/// Files may hold their time and their box in single precision.
bool agree(double given, double expected, double scale) {
  return std::abs(given - expected) <= 2e-7 * scale;
}

/// A time that was stored in single precision, as its author wrote it: 0.1 and not 0.100000001.
double as_written(double time) {
  const auto rounded = static_cast<float>(time);
  return std::isfinite(time) && double{rounded} == time ? parse_real(fmt::format("{}", rounded))
                                                        : time;
}

void check_box(const ForeignState& state, const Grid& grid) {
  if (!state.box) return;
  const Vector3 upper = grid.lower + grid.length;
  for (const Axis axis : kAxes) {
    if (!grid.active(axis) || (agree(state.box->lower[axis], grid.lower[axis], grid.length[axis]) &&
                               agree(state.box->upper[axis], upper[axis], grid.length[axis]))) {
      continue;
    }
    throw InputError(fmt::format(
        "its box is ({}) to ({}), but the case's is ({}) to ({}); run the case's box, or give the "
        "settings with which it was exported",
        fmt::join(state.box->lower, ", "), fmt::join(state.box->upper, ", "),
        fmt::join(grid.lower, ", "), fmt::join(upper, ", ")));
  }
}

}  // namespace

Configuration configuration_for(Json request, const ForeignState& state) {
  const Json* size = request.find("n");
  if (size != nullptr && read_cells(*size, read_case(request).proportions) != state.cells) {
    size->fail(fmt::format("the file's grid is {}; leave n out", cells_text(state.cells)));
  }
  request.set("n", Json::array_of(state.cells));
  // Older exports record energy_flux = paper, which was their default.
  const Json* exported = state.problem ? state.problem->find(kEnergyFlux) : nullptr;
  if (exported != nullptr && exported->text() == "paper" && request.find(kEnergyFlux) == nullptr &&
      std::ranges::count(read_case(request).parameters, kEnergyFlux, &Parameter::name) > 0) {
    request.set(kEnergyFlux, *exported);
  }
  Configuration configuration = read_configuration(request);
  const double end = configuration.parameters.real("t_end");
  if (agree(state.time, end, end)) return configuration;
  if (const Json* given = request.find("t_end")) {
    given->fail(
        fmt::format("the file holds t = {}; leave t_end out, or name another file", state.time));
  }
  return read_configuration(request.set(
      "t_end",
      Json(state.single_precision ? as_written(state.time) : state.time).from("the file's time")));
}

std::string align_box(ForeignState& state, const CaseState& start) {
  const Grid& grid = start.subject().problem().grid;
  if (!state.box || start.configuration().definition->proportions != kAlongX) return {};
  const Axis axis = grid.axes()[0];
  double& lower = state.box->lower[axis];
  double& upper = state.box->upper[axis];
  const double length = grid.length[axis];
  if (agree(lower, grid.lower[axis], length) ||
      !agree(upper - lower, length, std::abs(lower) + std::abs(upper)))
    return {};
  const double shift = lower - grid.lower[axis];
  lower = grid.lower[axis];
  upper = lower + length;
  return fmt::format(
      "the file's box is the case's shifted by {:g} along {}, so the case is shifted with it",
      shift, name_of(axis));
}

void check_problem(const ForeignState& state, const CaseState& start) {
  const Problem& problem = start.subject().problem();
  if (state.cells != problem.grid.cells) {
    throw InputError(fmt::format(
        "its grid is {}, not {}; write the whole box, as (Nz, Ny, Nx) and without ghost cells",
        cells_text(state.cells), cells_text(problem.grid.cells)));
  }
  if (!agree(state.time, problem.end_time, problem.end_time)) {
    throw InputError(fmt::format("it holds t = {}, not {}; shorten the last step to land on t_end",
                                 state.time, problem.end_time));
  }
  check_box(state, problem.grid);
  const Configuration& wanted = start.configuration();
  const auto differs = [](std::string_view name, const Value& theirs, const Value& ours) {
    return InputError(fmt::format(
        "it says {} = {}, not {}; give the case and the settings with which it was exported", name,
        to_text(theirs), to_text(ours)));
  };
  if (state.gamma && problem.physics.has_energy() &&
      !agree(*state.gamma, problem.physics.gamma, 1)) {
    throw differs("gamma", *state.gamma, problem.physics.gamma);
  }
  if (!state.problem) return;
  if (const std::string name = (*state.problem)["case"].text(); name != wanted.definition->name) {
    throw differs("case", name, wanted.definition->name);
  }
  const Json* content = state.problem->find(kCaseFileKey);
  if (const auto& source = wanted.definition->source;
      source && content != nullptr && content->dump() != source->content)
    throw InputError("it was exported from another version of the case file; name that version");
  for (const auto& [name, value] : wanted.parameters.all()) {
    if (name == kEnergyFlux && !energy_flux_matters(wanted.parameters)) continue;
    const Json* theirs = state.problem->find(name);
    if (theirs != nullptr && name != "t_end" && theirs->text() != to_text(value))
      throw differs(name, theirs->value(), value);
  }
}

}  // namespace mhdbench
