#include "harness/score/score.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/support/exact_case.hpp"
#include "cases/support/slice_fields.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/settings.hpp"
#include "harness/results/provenance.hpp"
#include "harness/results/result.hpp"
#include "harness/results/series_file.hpp"
#include "harness/run/drifts.hpp"
#include "harness/run/final_views.hpp"
#include "harness/run/least_values.hpp"
#include "solver/diagnostics/volume_mean.hpp"
#include "solver/io/durable.hpp"
#include "solver/support/names.hpp"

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

/// Against all that the file says of itself.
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
    throw InputError("it was exported from another version of the case file; name that one");
  for (const auto& [name, value] : wanted.parameters.all()) {
    const Json* theirs = state.problem->find(name);
    if (theirs != nullptr && name != "t_end" && theirs->text() != to_text(value))
      throw differs(name, theirs->value(), value);
  }
}

/// From the stored averages, and so at second order.
Metrics energies_of(const Solution& solution, bool face_field) {
  const State& state = solution.state();
  const Array& field =
      face_field ? static_cast<const Array&>(solution.cell_field()) : state.magnetic;
  const auto [kinetic, magnetic] = volume_means(solution.block(), [&](const Index3& cell) {
    const CellValues q = cell_values(state.fluid, field, cell);
    return std::array{q.kinetic_energy(), q.magnetic_energy()};
  });
  Metrics energies{{"kinetic_energy", kinetic}};
  if (solution.physics().magnetic) energies.push_back({"magnetic_energy", magnetic});
  return energies;
}

Metrics measure(const Case& subject, const Solution& solution, bool face_field) {
  const Block& block = solution.block();
  const State& state = solution.state();
  const double time = subject.problem().end_time;
  const bool as_ours = face_field || !solution.physics().magnetic;
  const auto* solved = dynamic_cast<const ExactCase*>(&subject);
  ExactCase::Averages exact;
  if (solved != nullptr)
    exact = as_ours ? solved->exact(block, time) : solved->exact_over_cells(block, time);
  Metrics metrics = as_ours || solved == nullptr
                        ? subject.measure(block, state, time)
                        : solved->measure_against(block, state, time, [&](double t) {
                            return t == time ? exact : solved->exact_over_cells(block, t);
                          });
  append(metrics, subject.conclude(block, state, time));
  metrics.push_back({"time", time});
  append(metrics, energies_of(solution, face_field));
  if (face_field) metrics.push_back({"max_div_b", divergence_of_b(solution).relative()});
  if (solved != nullptr) append(metrics, solved->error_norms(block, state, exact));
  return metrics;
}

/// The averages of another code give no derivatives at its order.
std::string scored_slice_field(const Parameters& parameters) {
  const std::string name = slice_field_of(parameters);
  return find_named(slice_fields(), name, "field").needs_gradients ? "density" : name;
}

std::map<std::string, Series> views_of(const Case& subject, const Solution& solution,
                                       const Array& field, const Parameters& parameters) {
  const Block& block = solution.block();
  const State& state = solution.state();
  std::map<std::string, Series> views;
  if (parameters.flag("slice")) {
    views["slice"] = slice_of(
        block, solution.physics(), scored_slice_field(parameters),
        [&](const Index3& cell) { return LocalFlow{cell_values(state.fluid, field, cell)}; });
  }
  if (block.grid().dimensions() == 1)
    views["profile"] = profile_of(subject, solution, subject.problem().end_time);
  return views;
}

/// That of the initial state against the final one; infinite if that is not known.
double error_of_idling(const Case& subject, const Solution& start) {
  const auto* solved = dynamic_cast<const ExactCase*>(&subject);
  if (solved == nullptr) return std::numeric_limits<double>::infinity();
  const Block& block = start.block();
  return solved->error_norms(block, start.state(), solved->exact(block, subject.problem().end_time))
      .front()
      .value;
}

std::vector<std::string> doubts_about(const Case& subject, const Metrics& changes,
                                      bool single_precision, double idle_error, double round_off) {
  const Problem& problem = subject.problem();
  std::vector<std::string> doubts = subject.caveats();
  if (problem.end_time > 0 && idle_error <= round_off) {
    doubts.push_back(
        fmt::format("at t = {:g} the solution is back at its start, so doing nothing scores "
                    "perfectly; end off the period",
                    problem.end_time));
  }
  // Walls push, and everything may leave through an outflow boundary.
  const Grid& grid = problem.grid;
  const bool closed = std::ranges::none_of(kAxes, [&](Axis axis) {
    return grid.bounded(axis) && grid.boundaries[axis] == Boundary::kOutflow;
  });
  const Metric worst = std::ranges::max(changes, {}, [&](const Metric& change) {
    return grid.periodic() || change.name != "momentum_drift" ? change.value : -1;
  });
  if (!problem.source && !problem.physics.cooled() && closed &&
      worst.value > (single_precision ? 1e-5 : 1e-10)) {
    doubts.push_back(fmt::format(
        "{} is {:.1e}. Unless the code does not conserve, the file is of another case, gamma or "
        "settings, or has ghost cells",
        worst.name, worst.value));
  }
  return doubts;
}

}  // namespace

Configuration configuration_for(Json request, const ForeignState& state) {
  const Json* size = request.find("n");
  if (size != nullptr && read_cells(*size, read_case(request).proportions) != state.cells) {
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

Score score(CaseState& start, const ForeignState& state, const std::string& file_name) {
  const Case& subject = start.subject();
  const Problem& problem = subject.problem();
  if (problem.forcing) {
    throw InputError(
        "the case has no exact solution, and a random force that a file does not hold; choose "
        "another");
  }
  Solution& solution = start.solution();
  const Block& block = solution.block();
  const Totals before = totals(solution);
  const double rounding =
      std::numeric_limits<double>::epsilon() * root_mean_square(block, solution.state());
  const double idle_error = error_of_idling(subject, solution);
  Json().from(file_name).blame([&] {
    check_problem(state, start);
    state.fill(block, problem.physics, solution.edit());
  });
  const bool face_field = state.has_face_field() && problem.physics.magnetic;
  if (face_field) solution.complete();  // A field at the cells is not for its boundaries to mend.
  Metrics metrics = measure(subject, solution, face_field);
  const Metrics changes = drifts(before, totals(solution), problem.physics);
  append(metrics, changes);

  const Configuration& configuration = start.configuration();
  const Array& cell_field =
      face_field ? solution.cell_field() : static_cast<const Array&>(solution.state().magnetic);
  if (configuration.definition->has_shocks) append(metrics, least_values(solution, cell_field));
  const Json config = problem_json(configuration);
  Json changed = Json::array();
  for (const Setting& setting : configuration.changes) {
    if (config.find(setting.name) != nullptr) changed.push(setting.name);
  }
  Json made_by = provenance();
  for (const char* key : {"compiler", "flags", "vector_target", "mpi", "cpu"}) {
    made_by.set(key, "unknown: another code");
  }
  const char* place = face_field ? "faces" : "cells";
  const double round_off = 200 * rounding;  // As after ten thousand stages of ours.
  return {
      Json::object({{"format", kResultFormat},
                    {"status", name_of(Status::kFinished)},
                    {"config", config},
                    {"changed", changed},
                    {"scored",
                     Json::object({{"file", std::filesystem::path(file_name).filename().string()},
                                   {"layout", state.layout},
                                   {"precision", state.single_precision ? "single" : "double"},
                                   {"b", problem.physics.magnetic ? place : "none"},
                                   {"slice_field", scored_slice_field(configuration.parameters)}})},
                    {"metrics", metrics_json(metrics)},
                    {"round_off", round_off},
                    {"state_hash", state_hash(block, solution.state())},
                    {"cost", Json::object()},
                    {"provenance", made_by}}),
      doubts_about(subject, changes, state.single_precision, idle_error, round_off),
      views_of(subject, solution, cell_field, configuration.parameters)};
}

void Score::write(const std::filesystem::path& folder) const {
  for (const auto& [name, view] : views) write_series(view, folder, name);
  write_file(folder / kResultFile, sealed(result, folder).dump());
}

}  // namespace mhdbench
