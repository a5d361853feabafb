#include "harness/run/recorder.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "cases/support/exact_case.hpp"
#include "harness/case_file/own_measures.hpp"
#include "harness/measures/concentrations.hpp"
#include "harness/measures/drifts.hpp"
#include "harness/measures/error_map.hpp"
#include "harness/measures/final_views.hpp"
#include "harness/measures/least_values.hpp"
#include "harness/output/messages.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/results/series_file.hpp"
#include "solver/diagnostics/flow.hpp"

namespace mhdbench {
namespace {

Metrics budget_columns(const Budget& budget, const Problem& problem) {
  Metrics columns{{"enstrophy", budget.enstrophy},
                  {"kinetic_helicity", budget.kinetic_helicity},
                  {"viscous_dissipation", budget.viscous_dissipation},
                  {"numerical_dissipation", budget.numerical_dissipation},
                  {"pressure_work", budget.pressure_work},
                  {"least_density", budget.least_density},
                  {"least_pressure", budget.least_pressure}};
  // Numerical dissipation is the budget's remainder, so it would include the energy that flows
  // through a given boundary.
  if (problem.grid.has_boundary(Boundary::kGiven))
    std::erase_if(columns, [](const Metric& one) { return one.name == "numerical_dissipation"; });
  if (problem.physics.magnetic) {
    append(columns, {{"mean_square_current", budget.mean_square_current},
                     {"resistive_dissipation", budget.resistive_dissipation}});
  }
  return columns;
}

/// Returns the metrics of H10's fallback to lower orders. There are none for other schemes, or
/// before the first step.
Metrics shock_metrics(const ShockRecord& shocks, const Physics& physics, double initial_energy) {
  if (shocks.cells.all == 0) return {};
  const auto share = [&](std::int64_t cells) {
    return static_cast<double>(cells) / static_cast<double>(shocks.cells.all);
  };
  const auto [all, fifth_order, first_order] = shocks.cells;
  return {{"share_linear", share(all - fifth_order - first_order)},
          {"share_fifth_order", share(fifth_order)},
          {"share_first_order", share(first_order)},
          {"energy_added", physics.has_energy() ? shocks.energy_added / initial_energy : 0},
          {"halved_steps", static_cast<double>(shocks.halved_steps)}};
}

std::vector<double> window_ends_of(const Case& subject) {
  const OwnMeasures* own = subject.own_measures();
  return own != nullptr ? own->row_times() : std::vector<double>{};
}

}  // namespace

Problem with_stops(const Configuration& configuration, const Case& subject) {
  Problem problem = subject.problem();
  std::set<double> stops(problem.stops.begin(), problem.stops.end());
  for (const auto& times : {snapshot_times_of(configuration.parameters), window_ends_of(subject)})
    stops.insert(times.begin(), times.end());
  problem.stops.assign(stops.begin(), stops.lower_bound(problem.end_time));
  return problem;
}

Recorder::Recorder(const Configuration& configuration, const Case& subject, Simulation& simulation,
                   std::filesystem::path folder)
    : parameters_(configuration.parameters),
      has_shocks_(configuration.definition->has_shocks),
      subject_(subject),
      simulation_(simulation),
      folder_(std::move(folder)),
      initial_(totals(simulation.solution())),
      initial_size_(root_mean_square(simulation.block(), simulation.state())),
      snapshots_(simulation, folder_),
      snapshot_times_(snapshot_times_of(parameters_)),
      row_times_(window_ends_of(subject)) {
  const Problem& problem = simulation.problem();
  for (const double time : snapshot_times_) {
    if (time >= problem.start_time && time <= problem.end_time) continue;
    warn(
        fmt::format("snapshot_times has t = {}, and the run goes from {} to {}; change t_end or "
                    "that time",
                    time, problem.start_time, problem.end_time));
    break;
  }
}

void Recorder::warn(const std::string& message) const {
  if (simulation_.block().ranks().is_root()) notice("warning: " + message);
}

/// Output is due at the first step that reaches each multiple of the interval, and at the end.
/// `last` is the time of the previous output.
bool Recorder::due(double interval, double last) const {
  const double now = simulation_.time();
  const auto count = [&](double time) { return std::floor(time / interval + 1e-9); };
  return now > last && (simulation_.finished() || interval == 0 || count(now) > count(last));
}

/// The snapshot is taken first. It shows H10's fallback level in each cell at the last stage, and
/// computing the budget for a row overwrites those levels.
void Recorder::observe() {
  const double now = simulation_.time();
  const auto asked_for = [&](const std::vector<double>& times, double last) {
    return now > last && std::ranges::binary_search(times, now);
  };
  const double interval = parameters_.real("snapshot_interval");
  const std::vector<double>& taken = snapshots_.times();
  if ((interval > 0 && (taken.empty() || due(interval, taken.back()))) ||
      asked_for(snapshot_times_, taken.empty() ? -HUGE_VAL : taken.back()))
    snapshots_.take();
  if (series_.rows() > 0) {
    const double last = series_["time"].back();
    if (!due(parameters_.real("series_interval"), last) && !asked_for(row_times_, last)) return;
  }
  add_row();
  if (series_.has("max_b")) strongest_field_ = std::max(strongest_field_, series_["max_b"].back());
  if (parameters_.flag("spectra") && simulation_.time() >= parameters_.real("average_from")) {
    spectra_.add(simulation_.solution());
  }
}

/// Only the columns of sample() must be finite. The energy budget looks a stage ahead, so it may be
/// NaN where the state itself is sound, and a user's measure may be NaN too. If a checkpoint lacks
/// a budget column, its rows get NaN there. A case's own column replaces the budget's column of the
/// same name.
void Recorder::add_row() {
  const Metrics measured = sample();
  Metrics row = measured;
  append(row, own_measures());
  for (const Metric& column : budget_columns(simulation_.budget(), simulation_.problem())) {
    if (std::ranges::count(measured, column.name, &Metric::name) > 0) continue;
    row.push_back(column);
    if (series_.rows() == 0 || series_.has(column.name)) continue;
    series_.columns.push_back({column.name, std::vector(series_.rows(), std::nan(""))});
  }
  series_.add_row(row);
  require_finite(measured);
}

void Recorder::require_finite(const Metrics& metrics) const {
  for (const auto& [name, value] : metrics) {
    if (std::isfinite(value)) continue;
    throw UnphysicalState(fmt::format(
        "{} is not finite at t = {:.6g}, as when the pressure at a cell's centre is not positive",
        name, simulation_.time()));
  }
}

/// The round-off that a strong field leaves in div b stays while the field decays. So div b is
/// taken relative to the strongest field so far.
double Recorder::relative_divergence(Divergence divergence) const {
  divergence.field = std::max(divergence.field, strongest_field_);
  return divergence.relative();
}

Metrics Recorder::sample() const {
  const FlowSummary flow = summarise_flow(simulation_.solution());
  Metrics row{{"time", simulation_.time()},
              {"step", static_cast<double>(simulation_.steps())},
              {"kinetic_energy", flow.kinetic_energy},
              {"total_energy", flow.total_energy},
              {"sound_speed", flow.sound_speed},
              {"rms_mach", flow.rms_mach}};
  if (simulation_.problem().physics.magnetic) {
    const Divergence divergence = divergence_of_b(simulation_.solution());
    append(row, {{"magnetic_energy", flow.magnetic_energy},
                 {"cross_helicity", flow.cross_helicity},
                 {"max_b", divergence.field},
                 {"div_b", relative_divergence(divergence)}});
  }
  append(row, scalar_columns());
  if (subject_.measures_in_series())
    append(row, subject_.measure(simulation_.block(), simulation_.state(), simulation_.time()));
  append(row, subject_.diagnose(simulation_.solution(), simulation_.time()));
  return row;
}

Metrics Recorder::scalar_columns() const {
  const Physics& physics = simulation_.problem().physics;
  if (physics.scalars.empty()) return {};
  Metrics columns = drifts(initial_, totals(simulation_.solution()), physics);
  std::erase_if(columns, [](const Metric& drift) { return drift.name != "scalar_drift"; });
  append(columns, concentration_range(simulation_.block(), simulation_.state()));
  return columns;
}

/// The current state is included, since the series of a stopped run may lack it.
Metrics Recorder::extreme_concentrations() const {
  if (simulation_.problem().physics.scalars.empty()) return {};
  Metrics range = concentration_range(simulation_.block(), simulation_.state());
  Metric& least = range.front();
  Metric& most = range.back();
  least.value = std::min(least.value, std::ranges::min(series_[least.name]));
  most.value = std::max(most.value, std::ranges::max(series_[most.name]));
  return range;
}

Metrics Recorder::own_measures() const {
  const OwnMeasures* own = subject_.own_measures();
  return own != nullptr ? own->of_solution(simulation_.solution(), simulation_.time()) : Metrics{};
}

Metrics Recorder::own_metrics() const {
  const OwnMeasures* own = subject_.own_measures();
  if (own == nullptr) return {};
  const MeasuredMetrics findings = own->conclude(own_measures(), series_);
  for (const std::string& doubt : findings.doubts) warn(doubt);
  return findings.metrics;
}

Metrics Recorder::final_metrics() const {
  const Physics& physics = simulation_.problem().physics;
  Metrics metrics = subject_.measure(simulation_.block(), simulation_.state(), simulation_.time());
  append(metrics, subject_.diagnose(simulation_.solution(), simulation_.time()));
  append(metrics, subject_.conclude(simulation_.block(), simulation_.state(), simulation_.time()));
  append(metrics, subject_.summarise(series_));
  append(metrics, own_metrics());
  const FlowSummary flow = summarise_flow(simulation_.solution());
  append(metrics, {{"time", simulation_.time()}, {"kinetic_energy", flow.kinetic_energy}});
  if (physics.magnetic) metrics.push_back({"magnetic_energy", flow.magnetic_energy});

  const double earlier = physics.magnetic ? std::ranges::max(series_["div_b"]) : 0;
  metrics.push_back({"max_div_b", std::max(earlier, relative_divergence(
                                                        divergence_of_b(simulation_.solution())))});
  append(metrics, drifts(initial_, totals(simulation_.solution()), physics));
  append(metrics, extreme_concentrations());
  append(metrics, shock_metrics(simulation_.shock_record(), physics, initial_.energy));
  if (has_shocks_) {
    append(metrics, least_values(simulation_.solution(), simulation_.solution().cell_field()));
  }
  if (const auto* exact = dynamic_cast<const ExactCase*>(&subject_)) {
    const Block& block = simulation_.block();
    const ExactCase::Averages truth = exact->exact(block, simulation_.time());
    append(metrics, exact->error_norms(block, simulation_.state(), truth));
    append(metrics, exact->conclude_against(block, simulation_.state(), simulation_.time(),
                                            Representation{}, truth));
  }
  require_finite(metrics);
  return metrics;
}

/// The roundings of the stages add like a random walk.
double Recorder::round_off() const {
  const double size =
      std::max(initial_size_, root_mean_square(simulation_.block(), simulation_.state()));
  return 2 * std::numeric_limits<double>::epsilon() * size *
         std::sqrt(static_cast<double>(simulation_.evaluations() + 1));
}

void Recorder::write_series_files() {
  // The end of a run and its last checkpoint both call this, and one write is enough.
  if (std::exchange(step_of_files_, simulation_.steps()) == simulation_.steps()) return;
  simulation_.block().ranks().on_root([&] {
    snapshots_.write_list();
    write_series(series_, folder_, "series");
    if (spectra_.samples > 0) write_series(spectra_.series(), folder_, "spectra");
  });
}

void Recorder::write_final_views() const {
  const Block& block = simulation_.block();
  const Physics& physics = simulation_.problem().physics;
  const auto write = [&](const Series& view, std::string_view name) {
    block.ranks().on_root([&] { write_series(view, folder_, name); });
  };
  if (parameters_.flag("slice")) {
    FlowGradients flow(simulation_.solution());
    write(slice_of(block, physics, slice_field_of(parameters_), std::ref(flow)), "slice");
  }
  if (block.grid().dimensions() == 1)
    write(profile_of(subject_, simulation_.solution(), simulation_.time()), "profile");
  if (const auto* exact = dynamic_cast<const ExactCase*>(&subject_)) {
    write(error_map_of(block, simulation_.state(), exact->exact(block, simulation_.time())),
          kErrorMap);
  }
}

Json Recorder::saved() const {
  return Json::object({{"series", series_json(series_)},
                       {"spectra", series_json(spectra_.sums)},
                       {"spectra_count", spectra_.samples},
                       {"snapshot_times", Json::array_of(snapshots_.times())}});
}

void Recorder::restore(const Json& saved) {
  series_ = read_series(saved["series"]);
  spectra_.sums = read_series(saved["spectra"]);
  spectra_.samples = saved["spectra_count"].integer();
  if (series_.has("max_b")) strongest_field_ = std::ranges::max(series_["max_b"]);
  snapshots_.restore(saved["snapshot_times"].reals());
  for (const double time : snapshot_times_) {
    if (time >= simulation_.time() || std::ranges::binary_search(snapshots_.times(), time))
      continue;
    warn(
        fmt::format("snapshot_times has t = {}, which the run has passed without a snapshot; "
                    "start it again to get one",
                    time));
    break;
  }
}

void Recorder::move_later_snapshots_aside() const {
  simulation_.block().ranks().on_root([&] {
    const auto aside = free_name(folder_ / kSupersededFolder / "snapshots");
    move_snapshots_aside(folder_, snapshots_.times().size(), aside);
    if (!std::filesystem::exists(aside)) return;
    notice("the snapshots from after the checkpoint are now in " + aside.string());
  });
}

}  // namespace mhdbench
