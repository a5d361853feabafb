#include "harness/case_file/own_measures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "solver/diagnostics/volume_mean.hpp"
#include "solver/fields/centre_values.hpp"
#include "solver/kernels/level.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

/// The columns that the series of a case file may have without any measures.
std::vector<std::string> built_in_columns(bool magnetic, bool scalars, bool errors) {
  std::vector<std::string> names{"time",
                                 "step",
                                 "kinetic_energy",
                                 "total_energy",
                                 "sound_speed",
                                 "rms_mach",
                                 "enstrophy",
                                 "kinetic_helicity",
                                 "viscous_dissipation",
                                 "numerical_dissipation",
                                 "pressure_work",
                                 "least_density",
                                 "least_pressure"};
  if (magnetic) {
    names.insert(names.end(), {"magnetic_energy", "cross_helicity", "max_b", "div_b",
                               "mean_square_current", "resistive_dissipation"});
  }
  if (scalars)
    names.insert(names.end(), {"scalar_drift", "least_concentration", "most_concentration"});
  if (errors) names.insert(names.end(), {"l2_error", "l2_error_v"});
  if (errors && magnetic) names.emplace_back("l2_error_b");
  return names;
}

bool is_built_in_metric(const std::string& name) {
  constexpr std::array kOfTheEnd{
      "max_div_b",         "mass_drift",        "momentum_drift", "energy_drift", "share_linear",
      "share_fifth_order", "share_first_order", "energy_added",   "halved_steps", "energy_loss"};
  constexpr std::array kNorms{"l1_error", "l2_error", "max_error", "l1_distance"};
  return std::ranges::count(built_in_columns(true, true, true), name) > 0 ||
         std::ranges::count(kOfTheEnd, name) > 0 ||
         std::ranges::any_of(kNorms, [&](const char* norm) { return name.starts_with(norm); });
}

/// Checks a measure's name, and returns it in the spelling by which a suite looks it up.
std::string name_of_measure(const std::string& key, const Json& entry) {
  constexpr std::size_t kLongest = 64;
  std::string name = folded_name(key);
  if (name.empty() || name.size() > kLongest || name.front() < 'a' ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos) {
    entry.fail(
        "the name of a measure begins with a letter, goes on with a-z, 0-9 and _, and has at most "
        "64 characters");
  }
  if (is_built_in_metric(name) || name.ends_with("_misfit"))
    entry.fail(fmt::format("'{}' is reserved for a built-in metric; choose another name", name));
  return name;
}

std::optional<Growth::Kind> kind_of_growth(const Json& entry) {
  if (!entry.is_object()) return std::nullopt;
  if (entry.find("growth_of") != nullptr) return Growth::Kind::kRate;
  if (entry.find("amplification_of") != nullptr) return Growth::Kind::kAmplification;
  return std::nullopt;
}

/// CentreValues with the scalars. A shock-capturing scheme takes their averages where the flow is
/// rough, and keeps their bounds.
class CentresWithScalars {
 public:
  explicit CentresWithScalars(const Solution& solution)
      : solution_(solution),
        centres_(solution),
        scalars_(centres_.layout(), solution.physics().scalar_components()) {}

  CellValues operator()(const Index3& cell) {
    CellValues q = centres_(cell);
    if (scalars_.components() == 0) return q;
    const CellFields& averages = solution_.state().scalars;
    const bool transforms = solution_.scheme().cell_reach() > 0;
    const Axis outer = solution_.block().layer_axis();
    if (transforms && cell[outer] != layer_) {
      layer_ = cell[outer];
      centres_.transform(solution_.block().cells().layer(outer, layer_), averages, scalars_);
    }
    const ShockSensor* sensor = solution_.sensor();
    const bool smooth =
        transforms && (sensor == nullptr || sensor->levels()(cell) <= level::kLinear);
    for (int i = 0; i < scalars_.components(); ++i) {
      q.scalars[i] = smooth ? scalars_[i](cell) : averages[i](cell);
      if (sensor == nullptr) continue;
      const PassiveScalar& bounds = solution_.physics().scalars[i];
      q.scalars[i] = std::clamp(q.scalars[i], q.density * bounds.least, q.density * bounds.most);
    }
    return q;
  }

 private:
  const Solution& solution_;
  CentreValues centres_;
  CentreFields scalars_;
  Index layer_ = -1;
};

}  // namespace

OwnMeasures::OwnMeasures(const Json& file, const Configuration& configuration,
                         const Problem& problem)
    : physics_(problem.physics), formulas_(configuration.parameters.all()) {
  if (const Json* definitions = file.find("let")) formulas_.define_all(*definitions);
  const Json& measures = file["measures"];
  const Parameters& parameters = configuration.parameters;
  std::vector<std::string> columns = built_in_columns(physics_.magnetic, !physics_.scalars.empty(),
                                                      parameters.has("series_errors"));
  for (const std::string& key : measures.keys()) {
    if (!kind_of_growth(measures[key])) columns.push_back(folded_name(key));
  }

  std::vector<const Json*> sources;
  for (const std::string& key : measures.keys()) {
    const Json& entry = measures[key];
    const std::string name = name_of_measure(key, entry);
    if (const auto kind = kind_of_growth(entry)) {
      read_growth(name, entry, *kind, columns, problem);
      continue;
    }
    const auto mode = entry.is_object() ? read_mode(name, entry, problem.grid) : std::nullopt;
    of_state_.push_back({name, 0, mode});
    sources.push_back(entry.is_object() ? &entry["of"] : &entry);
  }
  bind_state();
  for (std::size_t i = 0; i < sources.size(); ++i)
    of_state_[i].formula = formulas_.add(*sources[i], of_state_[i].name);
  drop_unresolved_modes(problem.grid);
}

std::optional<FourierMode> OwnMeasures::read_mode(const std::string& name, const Json& entry,
                                                  const Grid& grid) {
  entry.allow_only({"of", "mode_x", "mode_y", "mode_z", "growth_of", "amplification_of"});
  std::optional<FourierMode> mode;
  for (const Axis axis : kAxes) {
    const std::string key = fmt::format("mode_{}", name_of(axis));
    const Json* given = entry.find(key);
    if (given == nullptr) continue;
    const double waves = formulas_.constant(*given, key);
    constexpr double kMostWaves = 1e9;
    if (waves != std::round(waves) || std::abs(waves) > kMostWaves) {
      given->fail(fmt::format(
          "{} is {}; give the whole number of waves in the box, not their wavenumber", key, waves));
    }
    if (grid.bounded(axis) && waves != 0) {
      given->fail(fmt::format("{} needs a box that is periodic along {}; leave {} out", name,
                              name_of(axis), key));
    }
    if (!mode) mode.emplace();
    (*mode)[axis] = static_cast<Index>(waves);
  }
  return mode;
}

void OwnMeasures::read_growth(const std::string& name, const Json& entry, Growth::Kind kind,
                              const std::vector<std::string>& columns, const Problem& problem) {
  const std::string key = kind == Growth::Kind::kRate ? "growth_of" : "amplification_of";
  entry.allow_only({key, "from", "to"});
  const Json& column = entry[key];
  const auto time_of = [&](const std::string& end) {
    // A formula for the end time may miss it by a rounding.
    const double time = formulas_.constant(entry[end], end);
    return std::abs(time - problem.end_time) <= 1e-14 * time ? problem.end_time : time;
  };
  const Growth growth{
      name, kind,
      columns[column.blame([&] { return find_name(columns, column.text(), "column"); })],
      time_of("from"), time_of("to")};
  // A window's end may be given as t_end, and then a short run leaves the window empty.
  const bool cut_short = growth.to == problem.end_time && growth.from >= growth.to;
  if (growth.from < problem.start_time || (growth.from >= growth.to && !cut_short)) {
    entry.fail(fmt::format("the window of {} goes from {:g} to {:g}; it needs {:g} <= from < to",
                           name, growth.from, growth.to, problem.start_time));
  }
  if (growth.to <= problem.end_time && !cut_short) {
    growths_.push_back(growth);
    return;
  }
  caveats_.push_back(
      fmt::format("the measure {} is left out: its window goes from t = {:g} to {:g}, and the run "
                  "ends at {:g}; "
                  "raise t_end",
                  name, growth.from, growth.to, problem.end_time));
  // A resume may yet reach the end of the window, and then needs its first row.
  if (!cut_short && growth.from <= problem.end_time) early_starts_.push_back(growth.from);
}

void OwnMeasures::bind_state() {
  formulas_.bind("density", &point_.density);
  formulas_.bind("pressure", &point_.pressure);
  for (const Axis axis : kAxes) {
    formulas_.bind(fmt::format("velocity_{}", name_of(axis)), &point_.velocity[axis]);
    formulas_.bind(fmt::format("b_{}", name_of(axis)), &point_.b[axis]);
  }
  for (std::size_t i = 0; i < physics_.scalars.size(); ++i)
    formulas_.bind(physics_.scalars[i].name, &point_.concentrations.at(i));
}

void OwnMeasures::drop_unresolved_modes(const Grid& grid) {
  std::erase_if(of_state_, [&](const OfState& measure) {
    for (const Axis axis : kAxes) {
      const Index waves = std::abs(measure.mode.value_or(FourierMode{})[axis].value_or(0));
      if (2 * waves < grid.cells[axis]) continue;
      caveats_.push_back(
          fmt::format("the measure {} is left out: mode {} needs more than {} cells along {}, and "
                      "the grid has {}",
                      measure.name, waves, 2 * waves, name_of(axis), grid.cells[axis]));
      std::erase_if(growths_, [&](const Growth& growth) { return growth.column == measure.name; });
      return true;
    }
    return false;
  });
}

std::vector<double> OwnMeasures::times_needed() const {
  std::set<double> times;
  for (const Growth& growth : growths_) times.insert({growth.from, growth.to});
  return {times.begin(), times.end()};
}

std::vector<double> OwnMeasures::row_times() const {
  std::vector<double> times = times_needed();
  times.insert(times.end(), early_starts_.begin(), early_starts_.end());
  std::ranges::sort(times);
  return times;
}

Metrics OwnMeasures::of_points(const Block& block, double time,
                               const std::function<CellValues(const Index3&)>& values_at) const {
  if (of_state_.empty()) return {};
  std::vector<FixedPointSum> sums(of_state_.size());
  std::vector<std::vector<double>> fields(of_state_.size());
  for_each_index(block.cells(), [&](const Index3& cell) {
    const CellValues q = values_at(cell);
    point_ = {q.density, q.pressure(physics_), q.velocity(), q.b};
    for (int i = 0; i < physics_.scalar_components(); ++i)
      point_.concentrations[i] = q.scalars[i] / q.density;
    const Index3 place = block.global(cell);
    const Vector3 position = per_axis([&](Axis i) { return block.grid().centre(i, place[i]); });
    for (std::size_t i = 0; i < of_state_.size(); ++i) {
      const double value = formulas_.unchecked(of_state_[i].formula, position, time);
      if (of_state_[i].mode) {
        fields[i].push_back(value);
      } else {
        sums[i].add(value);
      }
    }
  });
  Metrics metrics;
  for (std::size_t i = 0; i < of_state_.size(); ++i) {
    const std::optional<FourierMode>& mode = of_state_[i].mode;
    metrics.push_back({of_state_[i].name, mode ? mode_amplitude(block, *mode, fields[i])
                                               : mean_of_sum(block, sums[i])});
  }
  return metrics;
}

Metrics OwnMeasures::of_solution(const Solution& solution, double time) const {
  CentresWithScalars centres(solution);
  return of_points(solution.block(), time, std::ref(centres));
}

Metrics OwnMeasures::of_state(const Block& block, const State& state, const Representation& form,
                              double time) const {
  Metrics metrics = of_points(block, time, [&](const Index3& cell) {
    CellValues q = cell_values(state, cell);
    if (!physics_.magnetic || !form.has_faces()) return q;
    for (const Axis axis : kAxes)
      q.b[axis] = (q.b[axis] + state.magnetic[axis](cell + along(axis, 1))) / 2;
    return q;
  });
  std::erase_if(metrics, [](const Metric& metric) { return !std::isfinite(metric.value); });
  return metrics;
}

MeasuredMetrics OwnMeasures::conclude(const Metrics& last, const Series& series) const {
  MeasuredMetrics found;
  for (const Metric& metric : last) {
    if (std::isfinite(metric.value)) {
      found.metrics.push_back(metric);
    } else {
      found.doubts.push_back(fmt::format(
          "the measure {} is left out: its formula is not finite in some cell at the end",
          metric.name));
    }
  }
  for (const Growth& growth : growths_) {
    if (growth.to <= series["time"].back()) growth.measure_in(series, found);
  }
  return found;
}

MeasuredMetrics OwnMeasures::growth_between(const std::map<double, Metrics>& measured) const {
  MeasuredMetrics found;
  for (const Growth& growth : growths_) {
    const auto value_at = [&](double time) -> std::optional<double> {
      const auto row = measured.find(time);
      if (row == measured.end()) return std::nullopt;
      const auto metric = std::ranges::find(row->second, growth.column, &Metric::name);
      return metric == row->second.end() ? std::nullopt : std::optional(metric->value);
    };
    const std::optional<double> first = value_at(growth.from);
    const std::optional<double> last = value_at(growth.to);
    if (first && last) {
      growth.measure_between(*first, *last, found);
    } else {
      found.doubts.push_back(fmt::format(
          "the measure {} is left out: the code's states give no {} at t = {:g} and {:g}",
          growth.name, growth.column, growth.from, growth.to));
    }
  }
  return found;
}

std::shared_ptr<const OwnMeasures> read_measures(const Json& file,
                                                 const Configuration& configuration,
                                                 const Problem& problem) {
  if (file.find("measures") == nullptr) return nullptr;
  return std::make_shared<const OwnMeasures>(file, configuration, problem);
}

}  // namespace mhdbench
