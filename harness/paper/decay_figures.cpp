#include <fmt/format.h>

#include <algorithm>

#include "harness/paper/exhibits.hpp"
#include "harness/report/figures.hpp"

namespace mhdbench {

namespace {

using Style = Curve::Style;

std::vector<double> scaled(std::vector<double> values, double factor) {
  for (double& value : values) value *= factor;
  return values;
}

}  // namespace

std::vector<Figure> decay_figures(const Study& study) {
  if (study.results.front()->id.case_name != "decay") return {};
  const FigureAxis time{"time in diffusion times, μt"};
  Panel energies{.x = time, .y = {"energy", true}};
  std::array errors{Panel{.x = time, .y = {"rescaled L2 error of v", true}},
                    Panel{.x = time, .y = {"rescaled L2 error of b", true}}};
  const Axis axis = study.refined_axis();
  Curve late{.label = "exp(−2k₀²μt)", .style = Style::kGuide};
  for (const auto& runs : study.by_scheme()) {
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const Result& run = *runs[i];
      const auto series = run.data("series");
      const auto order = formal_order(run);
      if (!series || !order || series->rows() < 3) continue;  // One step makes no curve.
      const std::vector<double> times =
          scaled((*series)["time"], run.parameter("viscosity").value_or(kMissing));
      const std::string label = run.id.scheme + " " + run.id.grid_text();
      const auto style = static_cast<Style>(std::min<std::size_t>(runs.size() - 1 - i, 2));
      for (const std::size_t field : {0, 1}) {
        std::vector<double> error =
            scaled((*series)[field == 0 ? "l2_error_v" : "l2_error_b"],
                   std::pow(static_cast<double>(run.id.cells[axis]) / 64, *order));
        error.front() = kMissing;  // The initial state is exact.
        errors[field].curves.push_back({label, times, error, style, colour_of(run.id)});
      }
      if (i + 1 < runs.size()) continue;
      energies.curves.push_back({label + ", kinetic", times, (*series)["kinetic_energy"],
                                 Style::kLine, colour_of(run.id)});
      energies.curves.push_back({label + ", magnetic", times, (*series)["magnetic_energy"],
                                 Style::kDashed, colour_of(run.id)});
      late.x = {0, times.back()};
      late.y = {0.3, 0.3 * std::exp(-4 * times.back())};
    }
  }
  if (energies.curves.empty()) return {};
  energies.curves.push_back(late);
  const auto error_figure = [&](const std::string& field, const Panel& panel) {
    return Figure{fmt::format("rescaled-{}-{}", field, study.name),
                  study.title,
                  fmt::format("Error of {} times (N/64) to the scheme's order. Where that order "
                              "holds, the curves of a scheme coincide.",
                              field),
                  {panel}};
  };
  return {{"energies-" + study.name,
           study.title,
           "Kinetic (solid) and magnetic (dashed) energy on each scheme's finest grid.",
           {energies}},
          error_figure("v", errors[0]),
          error_figure("b", errors[1])};
}

}  // namespace mhdbench
