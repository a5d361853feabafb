// A code's numerical dissipation and resolving power, from its ideal linear waves along an axis.

#include <fmt/format.h>

#include <map>

#include "harness/report/tables.hpp"

namespace mhdbench {
namespace {

constexpr double kWantedError = 0.01;
constexpr std::array kWaveFamilies{"fast", "slow", "alfven", "entropy"};

/// The runs of one wave family, by their cells a wavelength.
using WaveLadder = std::map<double, const Result*>;

double wave_metric(const Result* run, std::string_view name) {
  return run->metric(name).value_or(0);
}

/// On a straight line in logarithms. Beyond the grids that were run, it is marked as a guess.
Table::Cell cells_needed(const WaveLadder& ladder) {
  if (ladder.size() < 2) return {};
  const auto error = [](auto rung) { return wave_metric(rung->second, "error_per_period"); };
  auto fine = std::prev(ladder.end());
  while (std::prev(fine) != ladder.begin() && error(std::prev(fine)) <= kWantedError) --fine;
  const auto coarse = std::prev(fine);
  if (error(coarse) <= kWantedError && error(fine) <= kWantedError)
    return {fmt::format("≤ {:g}", coarse->first), coarse->first};
  const double order =
      std::log(error(coarse) / error(fine)) / std::log(fine->first / coarse->first);
  if (!(order > 0.5)) return "not reached";
  const double cells = fine->first * std::pow(error(fine) / kWantedError, 1 / order);
  return {fmt::format("{}{:.0f}", cells > fine->first ? "≈ " : "", std::ceil(cells)), cells};
}

/// The ν and η that fit the waves' damping rates best, and the largest misfit over the largest
/// rate.
Table::Row fitted_dissipation(const std::vector<const Result*>& waves) {
  std::vector<Vector3> equations;  // a ν + b η = rate
  Vector3 by_viscosity{};
  Vector3 by_resistivity{};
  for (const Result* run : waves) {
    const Vector3 row{wave_metric(run, "damping_per_viscosity"),
                      wave_metric(run, "damping_per_resistivity"),
                      wave_metric(run, "damping_rate")};
    if (row[0] == 0 && row[1] == 0) continue;
    equations.push_back(row);
    by_viscosity = by_viscosity + row[0] * row;
    by_resistivity = by_resistivity + row[1] * row;
  }
  // The normal equations say that (ν, η, −1) is orthogonal to both sums.
  const Vector3 solution = cross(by_viscosity, by_resistivity);
  if (!(solution[2] > 1e-6 * by_viscosity[0] * by_resistivity[1])) return Table::Row(3);
  const Vector3 fit = (-1 / solution[2]) * solution;
  double misfit = 0;
  double largest = 0;
  for (const Vector3& row : equations) {
    misfit = std::max(misfit, std::abs(dot(row, fit)));
    largest = std::max(largest, std::abs(row[2]));
  }
  return {number_cell(fit[0], ".1e"), number_cell(fit[1], ".1e"),
          equations.size() > 2 && largest > 0 ? number_cell(100 * misfit / largest, ".0f") : ""};
}

}  // namespace

Table wave_table(const std::vector<Result>& results) {
  Table table{
      .name = "waves",
      .title = "Numerical dissipation, and the cells a wavelength for an error of 1 % a period",
      .columns = {"scheme", "grid", "settings", "viscosity", "resistivity", "misfit in %",
                  "speed off by %"},
      .note =
          "The viscosity and the resistivity fit the damping of the fast, slow and Alfven waves on "
          "that grid best, in units of the sound speed times the wavelength. A misfit means that "
          "the scheme damps otherwise than these two terms do. The speed is that of the worst "
          "wave. The cells are interpolated between grids, or with ≈ extrapolated.",
      .keys = 3};
  for (const std::string family : kWaveFamilies) table.columns.push_back("cells: " + family);
  std::vector<std::string> order;
  std::map<std::string, std::map<std::string, WaveLadder>> sets;
  // Rates do not depend on the end time, and each family has its own default for that.
  const auto without_family = [](RunId id) {
    std::erase_if(id.changes, [](const Setting& setting) {
      return setting.name == "wave" || setting.name == "t_end";
    });
    return id;
  };
  for (const Result& run : results) {
    const auto cells = run.metric("cells_per_wavelength");
    if (!cells || run.status != Status::kFinished) continue;
    const std::string key = fmt::format("{} {} {}", run.id.scheme, run.id.dimensions(),
                                        without_family(run.id).settings_text());
    if (!sets.contains(key)) order.push_back(key);
    sets[key][setting_cell(run, "wave").text].try_emplace(*cells, &run);
  }
  for (const std::string& key : order) {
    std::map<std::string, WaveLadder>& families = sets[key];
    const auto [cells, first] = *families.begin()->second.rbegin();
    std::vector<const Result*> finest;
    double speed_error = 0;
    for (const auto& [family, ladder] : families) {
      if (!ladder.contains(cells)) continue;
      finest.push_back(ladder.at(cells));
      speed_error = std::max(speed_error, std::abs(wave_metric(finest.back(), "speed_error")));
    }
    Table::Row& row = table.rows.emplace_back(Table::Row{
        first->id.scheme, first->id.grid_text(), without_family(first->id).settings_text()});
    std::ranges::move(fitted_dissipation(finest), std::back_inserter(row));
    row.push_back(number_cell(100 * speed_error, ".1e"));
    for (const char* family : kWaveFamilies) row.push_back(cells_needed(families[family]));
  }
  table.drop_empty_columns();
  return table;
}

}  // namespace mhdbench
