#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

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

std::vector<Figure> energy_sink_figures(const std::vector<Result>& results) {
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
                       .x = {"time in turnover times"},
                       .y = {label}});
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
      figures[i].curves.push_back({label, turnovers, (*series)[panels[i].first],
                                   heats_up ? Style::kDashed : Style::kLine, colour});
      if (heats_up && i > 0) {
        figures[i].curves.push_back(estimates_for(run, *series, turnovers)[i - 1]);
      }
    }
    ++colour;
  }
  return colour > 0 ? figures : std::vector<Figure>{};
}

std::vector<Figure> spectrum_figures(const Study& study) {
  std::map<Index, std::vector<const Result*>> grids;
  for (const Result* run : study.results) grids[std::ranges::min(run->id.cells)].push_back(run);
  std::vector<Figure> figures;
  for (const auto& [cells, runs] : grids) {
    for (const std::string field : {"velocity", "magnetic"}) {
      Figure figure{.name = fmt::format("spectrum-{}-{}-{}", field, cells, study.name),
                    .title = fmt::format("{}, N = {}", study.title, cells),
                    .caption = fmt::format(
                        "Time-averaged {} spectrum, up to the grid's Nyquist wavenumber.", field),
                    .x = {"wavenumber k, in waves across the box", true},
                    .y = {field + " spectrum E(k)", true}};
      const Index last = cells / 2;
      Curve kolmogorov{.label = "slope −5/3", .style = Style::kGuide};
      for (const Result* run : runs) {
        const auto spectra = run->data("spectra");
        if (!spectra || !spectra->has(field) || last < 2 ||
            std::cmp_less_equal(spectra->rows(), last)) {
          continue;
        }
        const auto shells = [&](std::string_view name) {
          return std::vector((*spectra)[name].begin() + 1, (*spectra)[name].begin() + last + 1);
        };
        const Curve curve{run->id.scheme, shells("k"), shells(field), Style::kLine,
                          colour_of(run->id)};
        const auto peak = std::ranges::max_element(curve.y) - curve.y.begin();
        kolmogorov.x = {curve.x[peak], curve.x.back()};
        kolmogorov.y = {2 * curve.y[peak],
                        2 * curve.y[peak] * std::pow(curve.x.back() / curve.x[peak], -5.0 / 3)};
        figure.curves.push_back(curve);
      }
      if (figure.curves.empty()) continue;
      for (Index k = 1; k <= last; k *= 2) figure.x.ticks.push_back(static_cast<double>(k));
      figure.curves.push_back(kolmogorov);
      figures.push_back(figure);
    }
  }
  return figures;
}

std::vector<Figure> slice_figures(const Study& study) {
  std::vector<Figure> figures;
  for (const Result* run : study.results) {
    const auto slice = run->data("slice");
    if (!slice || std::min(run->id.cells[kX], run->id.cells[kY]) < 2) continue;
    figures.push_back(
        {.name = "slice-" + run->id.name(),
         .title = fmt::format("{}, {} {}", study.title, run->id.scheme, run->id.grid_text()),
         .caption = "Kinetic energy density in the middle plane of the final state.",
         .x = {"x"},
         .y = {"y"},
         .curves = {{.x = (*slice)["x"], .y = (*slice)["y"]}},
         .image = (*slice)["kinetic_energy"],
         .image_label = "kinetic energy density"});
  }
  return figures;
}

}  // namespace mhdbench
