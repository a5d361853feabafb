#include "harness/report/study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/output/quoting.hpp"

namespace mhdbench {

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

Axis Study::refined_axis() const {
  const auto spread = [&](Axis axis) {
    const auto side = [&](const Result* run) { return static_cast<double>(run->id.cells[axis]); };
    const auto [coarsest, finest] = std::ranges::minmax(results, {}, side);
    return side(finest) / side(coarsest);
  };
  return std::ranges::max(kAxes, {}, spread);
}

std::vector<Study> studies_of(const std::vector<Result>& results) {
  std::vector<Study> studies;
  std::map<std::string, std::size_t> places;
  std::set<std::string> seen;
  // A case's forms in 1D, 2D and 3D are different problems. The highest goes by the plain name.
  const auto title_of = [](const RunId& id) {
    return id.case_name + (id.essential().changes.empty() ? "" : ", " + id.settings_text());
  };
  std::map<std::string, int> highest;
  for (const Result& result : results) {
    int& dimensions = highest[title_of(result.id)];
    dimensions = std::max(dimensions, result.id.dimensions());
  }
  for (const Result& result : results) {
    if (!seen.insert(result.id.key()).second) continue;
    const RunId id = result.id.essential();
    std::string title = title_of(id);
    std::string name = id.case_name + id.settings_suffix();
    if (id.dimensions() < highest[title]) {
      title += fmt::format(", in {}D", id.dimensions());
      name += fmt::format("-{}d", id.dimensions());
    }
    const auto [place, is_new] = places.try_emplace(title, studies.size());
    if (is_new) studies.push_back({safe_file_name(name), title, {}});
    studies[place->second].results.push_back(&result);
  }
  return studies;
}

}  // namespace mhdbench
