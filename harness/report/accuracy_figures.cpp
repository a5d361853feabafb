#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cases/support/scheme_parts.hpp"
#include "harness/report/figures.hpp"
#include "harness/report/hardware.hpp"

namespace mhdbench {
namespace {

using Style = Curve::Style;

}  // namespace

std::optional<int> formal_order(const Result& run) {
  if (run.scored) return run.scored->order;
  const RunId& id = run.id;
  const auto preset = std::ranges::find(schemes(), id.scheme, &Scheme::name);
  if (preset == schemes().end()) return std::nullopt;
  Parameters changed;
  for (const Setting& setting : id.changes) changed.add(setting);
  return chosen_scheme(*preset, changed).order;
}

std::size_t colour_of(const RunId& id) {
  return std::ranges::find(schemes(), id.scheme, &Scheme::name) - schemes().begin();
}

std::vector<Figure> accuracy_figures(const Study& study, const Reference& paper) {
  const auto groups = study.by_scheme();
  const bool lone_points = groups.size() == study.results.size();
  const bool race = groups.size() > 1 && std::ranges::any_of(study.results, &Result::is_scored);
  const std::optional<Yardstick> yardstick = study.yardstick();
  if (!yardstick || study.is_timing() || (lone_points && !race)) return {};
  const Axis axis = study.refined_axis();
  const bool cubes = std::ranges::all_of(study.results, [](const Result* run) {
    return std::ranges::min(run->id.cells) == std::ranges::max(run->id.cells);
  });
  Panel convergence{
      .x = {cubes ? "cells a side, N" : fmt::format("cells along {}, N", name_of(axis)), true},
      .y = {yardstick->label, true}};
  Panel work{.x = {"core-seconds", true}, .y = convergence.y};
  Curve theirs{.label = "paper", .style = Style::kCircles};
  std::vector<Curve> guides;
  std::set<double> sizes;
  std::size_t others = 0;  // Other codes come last, and each takes the next colour.
  bool mixed = false;
  const bool smooth = !study.has_shocks();
  const bool has_ours = !std::ranges::all_of(study.results, &Result::is_scored);
  const UsualHardware usual(study.results);
  for (const auto& runs : groups) {
    Curve errors{.label = runs.front()->id.scheme,
                 .style = Style::kLineAndPoints,
                 .colour = (has_ours ? colour_of(runs.front()->id) : 0) + others};
    if (runs.front()->is_scored()) ++others;
    std::vector<double> seconds;
    for (const Result* run : runs) {
      errors.x.push_back(static_cast<double>(run->id.cells[axis]));
      sizes.insert(errors.x.back());
      errors.y.push_back(run->metric(yardstick->metric).value_or(kMissing));
      const bool comparable = !usual.differs_for(*run);
      mixed = mixed || !comparable;
      seconds.push_back(comparable ? run->cost.core_seconds.value_or(kMissing) : kMissing);
      theirs.x.push_back(errors.x.back());
      theirs.y.push_back(paper.find(run->id, yardstick->metric).value_or(kMissing));
    }
    convergence.curves.push_back(errors);
    if (const auto order = formal_order(*runs.front()); order && runs.size() > 1 && smooth) {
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
  return {{"convergence-" + study.name,
           study.title,
           !smooth ? "Error against resolution."
                   : "Error against resolution. Dotted lines have each scheme's formal order and "
                     "end at its finest run.",
           {convergence}},
          {"work-precision-" + study.name,
           study.title,
           fmt::format(
               "Error against cost; each point is one grid. Lower and further left is better.{}",
               mixed ? " Runs on other hardware than most are left out." : ""),
           {work}}};
}

}  // namespace mhdbench
