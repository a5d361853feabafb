#include "harness/report/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "harness/output/quoting.hpp"

namespace mhdbench {
namespace {

/// A case's forms in 1D, 2D and 3D are different problems, and so are the versions of a case file.
/// The highest dimension, and an only version, go by the plain name.
class Forms {
 public:
  using Key = std::function<std::string(const RunId&)>;

  /// `key` says which results are to be told apart.
  Forms(const std::vector<Result>& results, Key key) : key_(std::move(key)) {
    for (const Result& result : results) {
      Known& known = known_[key_(result.id)];
      known.highest = std::max(known.highest, result.id.dimensions());
      known.versions.insert(result.id.case_digest);
    }
  }

  /// Adds what is needed to a name and a title.
  void mark(const RunId& id, std::string& name, std::string& title) const {
    const Known& known = known_.at(key_(id));
    if (id.dimensions() < known.highest) {
      title += fmt::format(", in {}D", id.dimensions());
      name += fmt::format("-{}d", id.dimensions());
    }
    if (known.versions.size() > 1) {
      title += ", version " + id.case_digest;
      name += "-" + id.case_digest;
    }
  }

 private:
  struct Known {
    int highest = 0;
    std::set<std::string> versions;
  };

  Key key_;
  std::map<std::string, Known> known_;
};

std::string title_of(const RunId& id) {
  return id.case_name + (id.essential().changes.empty() ? "" : ", " + id.settings_text());
}

}  // namespace

std::vector<std::vector<const Result*>> Study::by_scheme() const {
  std::vector<std::vector<const Result*>> groups;
  for (const Result* result : results) {
    auto group = std::ranges::find(groups, result->id.scheme,
                                   [](const auto& some) { return some.front()->id.scheme; });
    if (group == groups.end()) group = groups.emplace(group);
    group->push_back(result);
  }
  for (auto& group : groups) {
    std::ranges::sort(group, {}, [](const Result* run) {
      return std::pair{product(run->id.cells), run->id.cells};
    });
  }
  return groups;
}

std::optional<Yardstick> Study::yardstick() const {
  const auto any_has = [&](std::string_view metric) {
    return std::ranges::any_of(results,
                               [&](const Result* run) { return run->metric(metric).has_value(); });
  };
  if (any_has("l1_distance")) return Yardstick{"l1_distance", "L1 distance of ρ"};
  if (!has("l2_error")) return std::nullopt;
  return has_shocks() ? Yardstick{"l1_error_density", "L1 error of ρ"}
                      : Yardstick{"l2_error", "L2 error"};
}

Axis Study::refined_axis() const {
  const auto spread = [&](Axis axis) {
    const auto side = [&](const Result* run) { return static_cast<double>(run->id.cells[axis]); };
    const auto [coarsest, finest] = std::ranges::minmax(results, {}, side);
    return side(finest) / side(coarsest);
  };
  return std::ranges::max(kAxes, {}, spread);
}

std::vector<Study> studies_of(const std::vector<Result>& results, RunId (RunId::*shared)() const) {
  std::vector<Study> studies;
  std::map<std::string, std::size_t> places;
  std::set<std::string> seen;
  const Forms forms(results, [&](const RunId& id) { return title_of((id.*shared)()); });
  for (const Result& result : results) {
    if (!seen.insert(result.id.key()).second) continue;
    const RunId id = (result.id.*shared)();
    std::string title = title_of(id);
    std::string name = id.case_name + id.settings_suffix();
    forms.mark(id, name, title);
    const auto [place, is_new] = places.try_emplace(title, studies.size());
    if (is_new) studies.push_back({safe_file_name(name), title, {}});
    studies[place->second].results.push_back(&result);
  }
  return studies;
}

std::vector<CaseGroup> case_groups_of(const std::vector<Result>& results) {
  std::vector<CaseGroup> groups;
  std::set<std::string> seen;
  const Forms forms(results, [](const RunId& id) { return id.case_name; });
  for (const Result& result : results) {
    if (!seen.insert(result.id.key()).second) continue;
    CaseGroup own{result.id.case_name, result.id.case_name};
    forms.mark(result.id, own.name, own.title);
    auto group = std::ranges::find(groups, own.title, &CaseGroup::title);
    if (group == groups.end()) group = groups.insert(group, {safe_file_name(own.name), own.title});
    group->results.push_back(&result);
  }
  for (CaseGroup& group : groups) {
    group.varied = varied_settings(group.results);
    std::ranges::sort(group.results, {}, [&](const Result* run) {
      std::vector<std::pair<std::optional<double>, std::string>> values;
      for (const std::string& name : group.varied) {
        const Table::Cell cell = setting_cell(*run, name);
        values.emplace_back(cell.number, cell.text);
      }
      return std::pair{values, run};
    });
  }
  return groups;
}

std::vector<std::string> varied_settings(const std::vector<const Result*>& runs) {
  std::vector<std::string> names;
  for (const Result* run : runs) {
    for (const Setting& setting : run->id.essential().changes) {
      if (std::ranges::count(names, setting.name) == 0) names.push_back(setting.name);
    }
  }
  std::erase_if(names, [&](const std::string& name) {
    const Table::Cell first = setting_cell(*runs.front(), name);
    return std::ranges::all_of(runs, [&](const Result* run) {
      const Table::Cell cell = setting_cell(*run, name);
      return cell.text == first.text && cell.number == first.number;
    });
  });
  return names;
}

Table::Cell setting_cell(const Result& run, const std::string& name) {
  const Json* given = run.document["config"].find(name);
  if (given == nullptr) return {};
  if (const auto* whole = std::get_if<std::int64_t>(&given->value()))
    return {given->text(), static_cast<double>(*whole)};
  const auto* real = std::get_if<double>(&given->value());
  return real != nullptr ? number_cell(*real, ".6g") : given->text();
}

}  // namespace mhdbench
