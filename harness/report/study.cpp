#include "harness/report/study.hpp"

#include <algorithm>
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

std::vector<Study> studies_of(const std::vector<Result>& results) {
  std::vector<Study> studies;
  for (const Result& result : results) {
    const RunId id = result.id.essential();
    const std::string title = id.case_name + (id.changes.empty() ? "" : ", " + id.settings_text());
    auto study = std::ranges::find(studies, title, &Study::title);
    if (study == studies.end()) {
      study =
          studies.insert(study, {safe_file_name(id.case_name + id.settings_suffix()), title, {}});
    }
    const auto same_run = [&](const Result* other) { return other->id.essential() == id; };
    if (std::ranges::none_of(study->results, same_run)) study->results.push_back(&result);
  }
  return studies;
}

}  // namespace mhdbench
