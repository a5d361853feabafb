// Any case's values against time, and against a parameter.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "harness/input/text.hpp"
#include "harness/report/figures.hpp"
#include "harness/report/tables.hpp"

namespace mhdbench {
namespace {

std::pair<double, double> extremes_of(const Panel& panel) {
  std::pair extremes{HUGE_VAL, -HUGE_VAL};
  for (const Curve& curve : panel.curves) {
    for (const double value : curve.y)
      extremes = {std::fmin(extremes.first, value), std::fmax(extremes.second, value)};
  }
  return extremes;
}

bool is_an_error(std::string_view name) {
  return name.starts_with("l1_") || name.starts_with("l2_") || name == "max_error";
}

/// The panel for a quantity, which is added if it is new.
Panel& panel_for(std::vector<Panel>& panels, const FigureAxis& x, const std::string& name) {
  const auto found =
      std::ranges::find(panels, in_words(name), [](const Panel& panel) { return panel.y.label; });
  return found != panels.end() ? *found
                               : panels.emplace_back(Panel{x, {in_words(name), is_an_error(name)}});
}

bool spans_many_decades(const Panel& panel) {
  const auto [lowest, highest] = extremes_of(panel);
  return lowest > 0 && highest > 1e4 * lowest;
}

/// Takes out the panels that show no change, and returns a sentence that gives their values.
std::string drop_constant_panels(std::vector<Panel>& panels, double size) {
  std::vector<std::string> constants;
  std::erase_if(panels, [&](const Panel& panel) {
    if (shows_change(panel, size)) return false;
    const double value = panel.curves.front().y.back();
    if (std::isfinite(value))
      constants.push_back(
          fmt::format("{} {:.6g}", panel.y.label, std::abs(value) < 1e-12 * size ? 0 : value));
    return true;
  });
  return constants.empty() ? ""
                           : fmt::format(" Constant to round-off: {}.", fmt::join(constants, ", "));
}

}  // namespace

std::string in_words(std::string_view name) {
  if (name.starts_with("b_")) return std::string(name);
  std::string words = replaced(replaced(replaced(name, "_", " "), "l2 ", "L2 "), "l1 ", "L1 ");
  for (const std::string vector : {"v", "b"}) {
    if (words.ends_with("error " + vector)) words.insert(words.size() - 1, "of ");
  }
  return replaced(words, "rms mach", "RMS Mach number");
}

bool shows_change(const Panel& panel, double size) {
  const auto [lowest, highest] = extremes_of(panel);
  return highest - lowest > 1e-12 * std::max({size, -lowest, highest});
}

std::vector<Figure> series_figures(const Overlay& overlay) {
  Figure figure{"series-" + overlay.name, overlay.title, "The time series." + overlay.remark};
  double size = 1;
  for (const auto& [run, label, colour] : overlay.entries) {
    auto series = run->data("series");
    if (!series || series->rows() < 3 || !series->has("time"))
      continue;  // One step makes no curve.
    if (series->has("total_energy")) size = std::min(size, (*series)["total_energy"].front());
    for (auto& [name, values] : series->columns) {
      if (name == "time" || name == "step") continue;
      if (is_an_error(name)) values.front() = kMissing;  // The initial state is exact.
      panel_for(figure.panels, {"time"}, name)
          .curves.push_back({label, (*series)["time"], values, Curve::Style::kLine, colour});
    }
  }
  figure.caption += drop_constant_panels(figure.panels, size);
  for (Panel& panel : figure.panels) panel.y.logarithmic |= spans_many_decades(panel);
  return figure.panels.empty() ? std::vector<Figure>{} : std::vector{figure};
}

std::vector<Figure> scan_figures(const CaseGroup& group) {
  if (group.varied.size() != 1) return {};
  const std::string& parameter = group.varied.front();
  const auto value_of = [&](const Result* run) {
    return setting_cell(*run, parameter).number.value_or(kMissing);
  };
  const double first = value_of(group.results.front());
  const FigureAxis x{in_words(parameter), first > 0 && value_of(group.results.back()) > 20 * first};
  Figure figure{"scan-" + group.name, group.title,
                fmt::format("The final metrics against {}.", parameter)};
  bool has_a_line = false;
  std::vector<std::string> labels;
  for (const Result* run : group.results) {
    const std::string label = run->id.scheme + ", " + run->id.grid_text();
    const std::size_t colour = std::ranges::find(labels, label) - labels.begin();
    has_a_line = has_a_line || colour < labels.size();
    if (colour == labels.size()) labels.push_back(label);
    for (const auto& [name, value] : run->metrics) {
      if (is_error_of_one_variable(name) || name == "time") continue;
      std::vector<Curve>& curves = panel_for(figure.panels, x, name).curves;
      auto curve = std::ranges::find(curves, label, &Curve::label);
      if (curve == curves.end())
        curve = curves.insert(curve, {label, {}, {}, Curve::Style::kLineAndPoints, colour});
      curve->x.push_back(value_of(run));
      curve->y.push_back(value);
    }
  }
  figure.caption += drop_constant_panels(figure.panels, 1);
  constexpr std::size_t kMostLines = 11;
  const bool legible = has_a_line && labels.size() <= kMostLines && std::isfinite(first);
  return legible && !figure.panels.empty() ? std::vector{figure} : std::vector<Figure>{};
}

}  // namespace mhdbench
