#include "harness/score/score.hpp"

#include <fmt/format.h>

#include "cases/support/exact_case.hpp"
#include "cases/support/slice_fields.hpp"
#include "harness/config/settings.hpp"
#include "harness/measures/concentrations.hpp"
#include "harness/measures/drifts.hpp"
#include "harness/measures/error_map.hpp"
#include "harness/measures/final_views.hpp"
#include "harness/measures/least_values.hpp"
#include "harness/results/provenance.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/results/series_file.hpp"
#include "harness/score/matching.hpp"
#include "solver/diagnostics/volume_mean.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

/// If the code has no b on faces, the state's magnetic arrays hold its cell-centred b.
const Array& field_at_cells(const Solution& solution, const Representation& form) {
  if (form.has_faces()) return solution.cell_field();
  return solution.state().magnetic;
}

/// The mean energies, formed from the stored values and therefore of second order.
Metrics energies_of(const Solution& solution, const Representation& form) {
  const State& state = solution.state();
  const Array& field = field_at_cells(solution, form);
  const auto [kinetic, magnetic] = volume_means(solution.block(), [&](const Index3& cell) {
    const CellValues q = cell_values(state.fluid, field, cell);
    return std::array{q.kinetic_energy(), q.magnetic_energy()};
  });
  Metrics energies{{"kinetic_energy", kinetic}};
  if (solution.physics().magnetic) energies.push_back({"magnetic_energy", magnetic});
  return energies;
}

/// Adds the map of the error to `views`, if there is an exact solution.
Metrics measure(const Case& subject, const Solution& solution, const Representation& form,
                std::map<std::string, Series>& views) {
  const Block& block = solution.block();
  const State& state = solution.state();
  const double time = subject.problem().end_time;
  const bool as_ours = form.has_faces() && !form.has_points();
  const auto* solved = dynamic_cast<const ExactCase*>(&subject);
  const auto exact = solved != nullptr ? solved->exact_as(form, block, time) : nullptr;
  Metrics metrics = as_ours || solved == nullptr
                        ? subject.measure(block, state, time)
                        : solved->measure_against(block, state, time, [&](double t) {
                            return t == time ? exact : solved->exact_as(form, block, t);
                          });
  append(metrics, subject.conclude(block, state, time));
  metrics.push_back({"time", time});
  append(metrics, energies_of(solution, form));
  if (as_ours && solution.physics().magnetic)
    metrics.push_back({"max_div_b", divergence_of_b(solution).relative()});
  if (solved == nullptr) return metrics;
  append(metrics, solved->error_norms(block, state, exact));
  append(metrics, solved->conclude_against(block, state, time, form, exact));
  views[std::string(kErrorMap)] = error_map_of(block, state, exact);
  return metrics;
}

/// Falls back on the density for a field that needs derivatives, which we cannot take at another
/// code's order.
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

/// The variables of the fluid, and then the scalars.
CellFields carried_variables(const Block& block, const State& state) {
  const int fluid = state.fluid.components();
  CellFields all(block.layout_without_halo(), fluid + state.scalars.components());
  for (int i = 0; i < all.components(); ++i)
    copy(block.cells(), 1, i < fluid ? state.fluid[i] : state.scalars[i - fluid], all[i]);
  return all;
}

/// The mean absolute change of the carried variables. Both states are first rounded to the
/// precision that the code declares, so that rounding alone counts as no change.
double change_between(const Block& block, const CellFields& before, const CellFields& after,
                      bool single_precision) {
  const auto rounded = [=](double value) {
    return single_precision ? double{static_cast<float>(value)} : value;
  };
  return volume_mean(block, [&](const Index3& cell) {
    double sum = 0;
    for (int i = 0; i < before.components(); ++i)
      sum += std::abs(rounded(after[i](cell)) - rounded(before[i](cell)));
    return sum / before.components();
  });
}

/// The error of a code that returns the initial state unchanged; infinite without an exact
/// solution.
double error_of_unchanged_state(const CaseState& start) {
  const auto* solved = dynamic_cast<const ExactCase*>(&start.subject());
  if (solved == nullptr) return std::numeric_limits<double>::infinity();
  const Block& block = start.solution().block();
  const auto exact = solved->exact_as(start.held(), block, solved->problem().end_time);
  return solved->error_norms(block, start.solution().state(), exact).front().value;
}

std::vector<std::string> doubts_about(const Case& subject, Metrics changes, bool single_precision,
                                      double unchanged_error, double round_off) {
  const Problem& problem = subject.problem();
  std::vector<std::string> doubts = subject.caveats();
  if (problem.end_time > 0 && unchanged_error <= round_off) {
    doubts.push_back(
        fmt::format("at t = {:g} the solution is back at its start, so doing nothing scores "
                    "perfectly; unless the flow is steady, choose a t_end between whole periods",
                    problem.end_time));
  }
  std::erase_if(changes, [&](const Metric& drift) { return !is_conserved(problem, drift.name); });
  if (changes.empty()) return doubts;
  const Metric worst = std::ranges::max(changes, {}, &Metric::value);
  if (worst.value > (single_precision ? 1e-5 : 1e-10)) {
    doubts.push_back(fmt::format(
        "{} is {:.1e}. If the code is conservative, the file is of another case, gamma or "
        "settings, or has ghost cells",
        worst.name, worst.value));
  }
  return doubts;
}

}  // namespace

Score score(CaseState& start, const ForeignState& state, const std::string& file_name,
            const std::vector<std::string>& unconserved) {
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
  const double unchanged_error = error_of_unchanged_state(start);
  const CellFields initial = carried_variables(block, solution.state());
  Json().from(file_name).blame([&] {
    check_problem(state, start);
    state.fill(block, problem.physics, solution.edit());
  });
  Representation form = start.form();
  const bool magnetic = problem.physics.magnetic;
  if (!magnetic) form.field = FieldPlace::kFaces;
  if (magnetic && form.has_faces() && !state.has_face_field()) form.field = FieldPlace::kCells;
  // The boundary conditions treat b as face values, and would corrupt a cell-centred b.
  if (form.has_faces()) solution.complete();
  const Configuration& configuration = start.configuration();
  const Array& cell_field = field_at_cells(solution, form);
  auto views = views_of(subject, solution, cell_field, configuration.parameters);
  Metrics metrics = measure(subject, solution, form, views);
  Metrics changes = drifts(before, totals(solution), problem.physics);
  append(metrics, changes);
  for (const std::string& total : unconserved) {
    // A code that does not conserve mass does not conserve the scalars either.
    std::erase_if(changes, [&](const Metric& drift) {
      return drift.name == total + "_drift" || (total == "mass" && drift.name == "scalar_drift");
    });
  }
  if (configuration.definition->has_shocks) append(metrics, least_values(solution, cell_field));
  if (!problem.physics.scalars.empty())
    append(metrics, concentration_range(block, solution.state()));

  const double round_off = kScoredRoundOffEpsilons * rounding;
  const bool single = state.single_precision || form.single_precision;
  const Scored scored{
      .file = std::filesystem::path(file_name).filename().string(),
      .layout = state.layout,
      .points = form.has_points(),
      .field = magnetic ? std::optional(form.field) : std::nullopt,
      .single_precision = single,
      .change = change_between(block, initial, carried_variables(block, solution.state()),
                               form.single_precision),
      .slice_field = scored_slice_field(configuration.parameters)};
  return {{.status = Status::kFinished,
           .config = problem_json(configuration),
           .changes = configuration.changes,
           .scored = scored,
           .metrics = metrics,
           .round_off = round_off,
           .state_hash = state_hash(block, solution.state()),
           .provenance = provenance_of_scoring()},
          doubts_about(subject, changes, single, unchanged_error, round_off),
          views};
}

void Score::write(const std::filesystem::path& folder) const {
  for (const auto& [name, view] : views) write_series(view, folder, name);
  record.write(folder);
}

}  // namespace mhdbench
