#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "cases/support/scheme_parts.hpp"
#include "harness/report/figures.hpp"

namespace mhdbench {
namespace {

using Style = Curve::Style;

constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

double resolution_of(const Result& run) {
  return std::round(std::cbrt(static_cast<double>(product(run.id.cells))));
}

std::optional<int> formal_order(const RunId& id) {
  const auto preset = std::ranges::find(schemes(), id.scheme, &Scheme::name);
  if (preset == schemes().end()) return std::nullopt;
  Parameters changed;
  for (const Setting& setting : id.changes) changed.add(setting);
  return chosen_scheme(*preset, changed).order;
}

std::vector<double> scaled(std::vector<double> values, double factor) {
  for (double& value : values) value *= factor;
  return values;
}

}  // namespace

std::size_t colour_of(const RunId& id) {
  return std::ranges::find(schemes(), id.scheme, &Scheme::name) - schemes().begin();
}

std::vector<Figure> accuracy_figures(const Study& study, const Reference& paper) {
  const auto groups = study.by_scheme();
  const bool lone_points = groups.size() == study.results.size();
  const bool race = groups.size() > 1 && std::ranges::any_of(study.results, &Result::is_scored);
  if (!study.has("l2_error") || study.is_timing() || (lone_points && !race)) return {};
  Figure convergence{.name = "convergence-" + study.name,
                     .title = study.title,
                     .caption =
                         "Error against resolution. Dotted lines have each scheme's formal order "
                         "and end at its finest run.",
                     .x = {"cells a side, N", true},
                     .y = {"L2 error", true}};
  Figure work{
      .name = "work-precision-" + study.name,
      .title = study.title,
      .caption = "Error against cost; each point is one grid. Lower and further left is better.",
      .x = {"core-seconds", true},
      .y = convergence.y};
  Curve theirs{.label = "paper", .style = Style::kCircles};
  std::vector<Curve> guides;
  std::set<double> sizes;
  std::size_t others = 0;  // Other codes come last, and each takes the next colour.
  for (const auto& runs : groups) {
    Curve errors{.label = runs.front()->id.scheme,
                 .style = Style::kLineAndPoints,
                 .colour = colour_of(runs.front()->id) + others};
    if (runs.front()->is_scored()) ++others;
    std::vector<double> seconds;
    for (const Result* run : runs) {
      sizes.insert(resolution_of(*run));
      errors.x.push_back(resolution_of(*run));
      errors.y.push_back(run->metric("l2_error").value_or(kMissing));
      seconds.push_back(run->cost("core_seconds").value_or(kMissing));
      theirs.x.push_back(resolution_of(*run));
      theirs.y.push_back(paper.find(run->id, "l2_error").value_or(kMissing));
    }
    convergence.curves.push_back(errors);
    if (const auto order = formal_order(runs.front()->id); order && runs.size() > 1) {
      const double coarse = errors.x[runs.size() - 2];
      guides.push_back(
          {guides.empty() ? "formal order" : "",
           {coarse, errors.x.back()},
           {errors.y.back() * std::pow(errors.x.back() / coarse, *order), errors.y.back()},
           Style::kGuide});
    }
    errors.x = seconds;
    work.curves.push_back(errors);
  }
  convergence.curves.push_back(theirs);
  convergence.curves.insert(convergence.curves.end(), guides.begin(), guides.end());
  convergence.x.ticks.assign(sizes.begin(), sizes.end());
  return {convergence, work};
}

std::vector<Figure> decay_figures(const Study& study) {
  if (study.results.front()->id.case_name != "decay") return {};
  const FigureAxis time{"time in diffusion times, μt"};
  Figure energies{
      .name = "energies-" + study.name,
      .title = study.title,
      .caption = "Kinetic (solid) and magnetic (dashed) energy on each scheme's finest grid.",
      .x = time,
      .y = {"energy", true}};
  const auto error_figure = [&](const std::string& field) {
    return Figure{.name = fmt::format("rescaled-{}-{}", field, study.name),
                  .title = study.title,
                  .caption = fmt::format("Error of {} times (N/64) to the scheme's order. Where "
                                         "that order holds, the curves of a scheme coincide.",
                                         field),
                  .x = time,
                  .y = {fmt::format("rescaled L2 error of {}", field), true}};
  };
  std::array errors{error_figure("v"), error_figure("b")};
  Curve late{.label = "exp(−2k₀²μt)", .style = Style::kGuide};
  for (const auto& runs : study.by_scheme()) {
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const Result& run = *runs[i];
      const auto series = run.data("series");
      const auto order = formal_order(run.id);
      if (!series || !order || series->rows() < 3) continue;  // One step makes no curve.
      const std::vector<double> times =
          scaled((*series)["time"], run.parameter("viscosity").value_or(kMissing));
      const std::string label = run.id.scheme + " " + run.id.grid_text();
      const auto style = static_cast<Style>(std::min<std::size_t>(runs.size() - 1 - i, 2));
      for (const std::size_t field : {0, 1}) {
        std::vector<double> error = scaled((*series)[field == 0 ? "l2_error_v" : "l2_error_b"],
                                           std::pow(resolution_of(run) / 64, *order));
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
  return {energies, errors[0], errors[1]};
}

}  // namespace mhdbench
