#include <fmt/format.h>

#include "harness/report/figures.hpp"
#include "harness/results/largest_error.hpp"

namespace mhdbench {

std::vector<Figure> error_figures(const Result& run) {
  const Series map = run.data(kErrorMap).value_or(Series{});
  const std::vector<const Series::Column*> axes = map_coordinates(map);
  const std::optional<LargestError> largest = largest_error_of(run);
  if (axes.empty() || !largest) return {};
  const std::string kept = std::filesystem::exists(run.folder / kFinalFile) ||
                                   std::filesystem::exists(run.folder / kAdapterFolder)
                               ? fmt::format(" The run's fields are in {}.", run.folder.string())
                               : "";
  Figure figure{"error-" + run.id.name(), fmt::format("{}, {}, {}", run.id.case_name,
                                                      run.id.grid_text(), run.id.settings_text())};
  if (axes.size() > 1) {
    figure.caption =
        "The computed minus the exact value, in the plane through the largest error." + kept;
    figure.panels = {{{axes[0]->name},
                      {axes[1]->name},
                      {{.x = axes[0]->values, .y = axes[1]->values}},
                      Image{map[largest->variable], "error of " + in_words(largest->variable)}}};
    return {figure};
  }
  figure.caption =
      "The computed minus the exact value, on the line through the largest error. Variables with "
      "less than a hundredth of that error are left out." +
      kept;
  Panel& panel = figure.panels.emplace_back(Panel{{axes[0]->name}, {"error"}});
  std::size_t colour = 0;
  for (const auto& [name, values] : map_variables(map)) {
    const auto [lowest, highest] = std::ranges::minmax(values);
    if (std::max(-lowest, highest) >= std::abs(largest->value) / 100)
      panel.curves.push_back(
          {in_words(name), axes[0]->values, values, Curve::Style::kLine, colour});
    ++colour;
  }
  return {figure};
}

}  // namespace mhdbench
