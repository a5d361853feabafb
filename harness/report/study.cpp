#include "harness/report/study.hpp"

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
  for (const Result& result : results) {
    if (!seen.insert(result.id.key()).second) continue;
    const RunId id = result.id.essential();
    const std::string title = id.case_name + (id.changes.empty() ? "" : ", " + id.settings_text());
    const auto [place, is_new] = places.try_emplace(title, studies.size());
    if (is_new) studies.push_back({safe_file_name(id.case_name + id.settings_suffix()), title, {}});
    studies[place->second].results.push_back(&result);
  }
  return studies;
}

}  // namespace mhdbench
