#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/paper/exhibits.hpp"
#include "harness/report/figures.hpp"
#include "harness/report/tables.hpp"

namespace mhdbench {
namespace {

using Style = Curve::Style;

/// The paper's estimates for a run without the sink: the sound speed, and the Mach number.
std::array<Curve, 2> estimates_for(const Result& run, const Series& series,
                                   const std::vector<double>& turnovers) {
  const double gamma = run.parameter("gamma").value_or(0);
  const double kinetic = run.metric("mean_kinetic_energy").value_or(0);
  std::array curves{Curve{"estimate", turnovers, {}, Style::kGuide},
                    Curve{"estimate", turnovers, {}, Style::kGuide}};
  for (const double time : series["time"]) {
    const double sound = std::sqrt(
        1 + gamma * (gamma - 1) * (run.parameter("kinetic_rate").value_or(0) * time - kinetic));
    curves[0].y.push_back(sound);
    curves[1].y.push_back(std::sqrt(2 * kinetic) / sound);
  }
  return curves;
}

}  // namespace

std::vector<Figure> energy_sink_figures(const std::vector<Result>& results,
                                        const Reference& paper) {
  const std::array<std::pair<std::string, std::string>, 3> panels{
      {{"kinetic_energy", "kinetic energy"},
       {"sound_speed", "mean sound speed"},
       {"rms_mach", "RMS Mach number"}}};
  std::vector<Figure> figures;
  figures.reserve(panels.size());
  for (const auto& [column, label] : panels) {
    figures.push_back({.name = "energy-sink-" + column,
                       .title = "energy-sink",
                       .caption = fmt::format("The {} with and without the energy sink.", label),
                       .panels = {{.x = {"time in turnover times"}, .y = {label}}}});
  }
  std::size_t colour = 0;
  for (const Result& run : results) {
    const auto series = run.id.case_name == "energy-sink" && run.metric("mean_kinetic_energy")
                            ? run.data("series")
                            : std::nullopt;
    if (!series) continue;
    std::vector<double> turnovers = (*series)["time"];
    const double unit = turnover_time_of(run).value_or(kMissing);
    for (double& time : turnovers) time /= unit;
    const bool heats_up = run.metric("energy_growth").has_value();
    std::string label =
        fmt::format("{} {}, {}", run.id.scheme, run.id.grid_text(), heats_up ? "no sink" : "sink");
    if (std::ranges::count(run.id.changes, "seed", &Setting::name) > 0) {
      label += fmt::format(", seed {}", run.parameter("seed").value_or(0));
    }
    for (std::size_t i = 0; i < panels.size(); ++i) {
      figures[i].panels[0].curves.push_back({label, turnovers, (*series)[panels[i].first],
                                             heats_up ? Style::kDashed : Style::kLine, colour});
      if (heats_up && i > 0) {
        figures[i].panels[0].curves.push_back(estimates_for(run, *series, turnovers)[i - 1]);
      }
    }
    if (const auto level = paper.find(run.id, "mean_kinetic_energy")) {
      figures[0].panels[0].curves.push_back(
          {"paper's mean", {0, turnovers.back()}, {*level, *level}, Style::kGuide});
    }
    ++colour;
  }
  return colour > 0 ? figures : std::vector<Figure>{};
}

}  // namespace mhdbench
