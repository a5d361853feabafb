#include <fmt/format.h>

#include <map>
#include <set>

#include "harness/config/settings.hpp"
#include "harness/output/quoting.hpp"
#include "harness/report/ranking.hpp"
#include "harness/verify/verdict.hpp"

namespace mhdbench {
namespace {

struct Tally {
  int passed = 0;
  int failed = 0;
  int not_run = 0;

  void add(Verdict verdict) {
    if (verdict == Verdict::kPass) ++passed;
    if (verdict == Verdict::kFail) ++failed;
    if (verdict == Verdict::kNotRun) ++not_run;
  }
  [[nodiscard]] std::string text() const {
    if (passed + failed == 0) return "not run";
    return fmt::format("{}{}{}", passed, failed > 0 ? fmt::format(", {} FAIL", failed) : "",
                       not_run > 0 ? fmt::format(" ({} not run)", not_run) : "");
  }
};

}  // namespace

std::vector<Table> scoreboard_tables(const std::string& suite,
                                     const std::vector<Finding>& findings) {
  std::vector<std::string> case_names;
  std::set<std::pair<bool, std::string>> entrants;  // Ours come first.
  std::set<std::string> codes;
  std::map<std::pair<std::string, std::string>, Tally> tallies;
  std::vector<Finding> failures;
  for (const Finding& finding : findings) {
    if (finding.kind != CheckKind::kTheory) continue;
    const RunId& id = finding.id;
    if (std::ranges::count(case_names, id.case_name) == 0) case_names.push_back(id.case_name);
    tallies[{id.case_name, id.scheme}].add(finding.verdict);
    if (finding.verdict == Verdict::kNotRun) continue;
    entrants.emplace(is_foreign(id.scheme), id.scheme);
    codes.insert(code_of_scheme(id.scheme));
    if (finding.verdict == Verdict::kFail) failures.push_back(finding);
  }
  if (codes.size() < 2) return {};

  Table board{.name = "scoreboard-" + safe_file_name(suite),
              .title = fmt::format("Checks against theory that each scheme passes: {}", suite),
              .columns = {"case"}};
  for (const auto& [foreign, scheme] : entrants) board.columns.push_back(scheme);
  for (const std::string& name : case_names) {
    Table::Row& row = board.rows.emplace_back(Table::Row{name});
    for (const auto& [foreign, scheme] : entrants) row.emplace_back(tallies[{name, scheme}].text());
  }
  Table failed = findings_table(failures, CheckKind::kTheory);
  failed.name = "failures-" + safe_file_name(suite);
  failed.title = "Checks that failed: " + suite;
  return {board, failed};
}

}  // namespace mhdbench
