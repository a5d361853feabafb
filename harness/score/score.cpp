#include "harness/score/score.hpp"

#include <fmt/format.h>

#include "cases/support/exact_case.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/settings.hpp"
#include "harness/results/provenance.hpp"
#include "harness/results/result.hpp"
#include "harness/run/drifts.hpp"
#include "harness/score/initial_state.hpp"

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

Configuration configuration_for(Json request, const ForeignState& state) {
  if (const Json* size = request.find("n"); size != nullptr && read_cells(*size) != state.cells) {
    size->fail(fmt::format("the file's grid is {}; leave n out", cells_text(state.cells)));
  }
  request.set("n", Json::array_of(state.cells));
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

void check_box(const ForeignState& state, const Grid& grid) {
  if (!state.box) return;
  const Vector3 upper = grid.lower + grid.length;
  for (const Axis axis : kAxes) {
    if (agree(state.box->lower[axis], grid.lower[axis], grid.length[axis]) &&
        agree(state.box->upper[axis], upper[axis], grid.length[axis])) {
      continue;
    }
    throw InputError(fmt::format(
        "its box is ({}) to ({}), but the case's is ({}) to ({}); run the case's box, or give the "
        "settings with which it was exported",
        fmt::join(state.box->lower, ", "), fmt::join(state.box->upper, ", "),
        fmt::join(grid.lower, ", "), fmt::join(upper, ", ")));
  }
}

/// Leaves the foreign state in the solution.
Metrics measure(InitialState& initial, const ForeignState& foreign) {
  const auto* subject = dynamic_cast<const ExactCase*>(&initial.subject());
  if (subject == nullptr) {
    throw InputError("the case has no exact solution to score it against; choose one that has");
  }
  Solution& solution = initial.solution();
  const Block& block = solution.block();
  check_box(foreign, block.grid());
  const Totals before = totals(solution);
  foreign.fill(solution.physics(), solution.edit());
  solution.complete();

  const double time = subject->problem().end_time;
  Metrics metrics = foreign.has_face_field() || !solution.physics().magnetic
                        ? subject->measure(block, solution.state(), time)
                        : subject->measure_against(block, solution.state(), time, [&](double t) {
                            return subject->exact_over_cells(block, t);
                          });
  metrics.push_back({"time", time});
  if (foreign.has_face_field()) {
    metrics.push_back({"max_div_b", divergence_of_b(solution).relative()});
  }
  append(metrics, drifts(before, totals(solution), solution.physics()));
  return metrics;
}

}  // namespace

Json score(Json request, const ForeignState& state, const Entrant& entrant) {
  const Configuration configuration = configuration_for(std::move(request), state);
  InitialState initial(configuration);
  const Metrics metrics = Json().from(entrant.file).blame([&] { return measure(initial, state); });

  Json config = Json::object({{"format", kConfigFormat},
                              {"case", configuration.definition->name},
                              {"scheme", entrant.name},
                              {"n", Json::array_of(state.cells)}});
  Json changed = Json::array();
  for (const Setting& setting : configuration.parameters.all()) {
    if (!defines_the_problem(setting.name)) continue;
    config.set(setting.name, setting.value);
    if (std::ranges::count(configuration.changes, setting) > 0) changed.push(setting.name);
  }
  Json made_by = provenance();
  for (const char* key : {"compiler", "flags", "vector_target", "mpi", "cpu"}) {
    made_by.set(key, "unknown: another code");
  }
  const Solution& solution = initial.solution();
  const char* place = state.has_face_field() ? "faces" : "cells";
  return Json::object(
      {{"format", kResultFormat},
       {"status", std::string(kFinished)},
       {"config", config},
       {"changed", changed},
       {"scored", Json::object({{"file", std::filesystem::path(entrant.file).filename().string()},
                                {"layout", state.layout},
                                {"precision", state.single_precision ? "single" : "double"},
                                {"b", solution.physics().magnetic ? place : "none"}})},
       {"metrics", metrics_json(metrics)},
       {"state_hash", state_hash(solution.block(), solution.state())},
       {"cost", Json::object({{"core_seconds",
                               entrant.core_seconds ? Json(*entrant.core_seconds) : Json()}})},
       {"provenance", made_by}});
}

}  // namespace mhdbench
