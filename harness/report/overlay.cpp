#include "harness/report/overlay.hpp"

#include <map>

#include "harness/output/quoting.hpp"
#include "harness/report/figures.hpp"

namespace mhdbench {
namespace {

using Runs = std::vector<const Result*>;

constexpr std::size_t kMostCurves = 10;
constexpr std::size_t kMostVaried = 2;

template <class Key>
std::vector<Runs> parted_by(const Runs& runs, Key key) {
  std::vector<Runs> parts;
  std::map<std::string, std::size_t> places;
  for (const Result* run : runs) {
    const auto [place, is_new] = places.try_emplace(key(*run), parts.size());
    if (is_new) parts.emplace_back();
    parts[place->second].push_back(run);
  }
  return parts;
}

/// Such as "-yz"; empty for the first axes.
std::string axes_of(const RunId& id) {
  std::string axes;
  for (const Axis axis : kAxes) {
    if (id.cells[axis] > 1) axes += name_of(axis);
  }
  return std::string_view("xyz").starts_with(axes) ? "" : "-" + axes;
}

/// A choice such as the tube, another end time or other axes make another figure.
std::string choices_of(const Result& run) {
  RunId id = run.id;
  std::erase_if(id.changes, [&](const Setting& setting) {
    if (setting.name == "t_end") return false;
    return std::holds_alternative<double>(setting.value) ||
           std::holds_alternative<std::int64_t>(setting.value) ||
           declaration_of(id.case_name, setting.name).role != Role::kProblem;
  });
  return id.settings_text() + axes_of(id);
}

std::string scheme_of(const Result& run) { return run.id.scheme; }
std::string grid_text_of(const Result& run) { return run.id.grid_text(); }

Overlay overlay_of(const CaseGroup& group, const Runs& runs, const std::string& remark) {
  const std::vector<std::string> varied = varied_settings(runs);
  RunId shared = runs.front()->id.essential();
  std::erase_if(shared.changes, [&](const Setting& setting) {
    return std::ranges::count(varied, setting.name) > 0;
  });
  Overlay overlay{safe_file_name(group.name + shared.settings_suffix() + axes_of(shared)),
                  group.title, remark};
  const auto extend = [](std::string& text, const std::string& more) {
    if (!more.empty()) text += (text.empty() ? "" : ", ") + more;
  };
  extend(overlay.title, shared.settings_text());
  const bool own_colours = runs.size() > 1 && parted_by(runs, scheme_of).size() == runs.size() &&
                           std::ranges::none_of(runs, &Result::is_scored);
  for (const Result* run : runs)
    overlay.entries.push_back({run, "", own_colours ? colour_of(run->id) : overlay.entries.size()});
  for (const auto part : {scheme_of, grid_text_of}) {
    if (parted_by(runs, part).size() == 1) {
      extend(overlay.title, part(*runs.front()));
      continue;
    }
    for (Overlay::Entry& entry : overlay.entries) extend(entry.label, part(*entry.run));
  }
  for (Overlay::Entry& entry : overlay.entries) {
    for (const std::string& name : varied)
      extend(entry.label, name + " = " + setting_cell(*entry.run, name).text);
  }
  return overlay;
}

}  // namespace

std::vector<Overlay> overlays_of(const CaseGroup& group) {
  Runs whole = group.results;
  std::erase_if(whole, [](const Result* run) { return run->status != Status::kFinished; });
  std::vector<Overlay> overlays;
  for (const Runs& alike : parted_by(whole, choices_of)) {
    const bool crowded = alike.size() > kMostCurves || varied_settings(alike).size() > kMostVaried;
    const auto settings = [&](const Result& run) { return crowded ? run.id.settings_text() : ""; };
    for (const Runs& runs : parted_by(alike, settings)) {
      if (runs.size() <= kMostCurves) {
        overlays.push_back(overlay_of(group, runs, ""));
        continue;
      }
      Runs finest;
      for (const Runs& grids : Study{.results = runs}.by_scheme()) finest.push_back(grids.back());
      overlays.push_back(overlay_of(group, finest, " Each scheme is drawn on its finest grid."));
    }
  }
  return overlays;
}

}  // namespace mhdbench
