#include "harness/report/verdicts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "harness/config/settings.hpp"
#include "harness/verify/verdict.hpp"

namespace mhdbench {
namespace {

/// A run that --code made has the build "CODE-HARNESS", from two digests. Any other gives nothing.
std::string build_of_code(const RunId& id, const std::string& build) {
  constexpr std::size_t kDigits = 6;
  return is_foreign(id.scheme) && build.find('-') != std::string::npos ? build.substr(0, kDigits)
                                                                       : "";
}

bool is_judged_by(const Result& run, const VerdictFile& verdict) {
  return run.folder.parent_path() == verdict.folder && run.code() == verdict.code();
}

}  // namespace

void tell_builds_apart(std::vector<Result>& results, std::vector<VerdictFile>& verdicts) {
  const auto for_each_id = [&](const auto& visit) {
    for (Result& run : results) visit(run.id, build_of_code(run.id, run.provenance.build));
    for (VerdictFile& verdict : verdicts) {
      for (Finding& finding : verdict.findings)
        visit(finding.id, build_of_code(finding.id, verdict.build));
    }
  };
  std::map<std::string, std::set<std::string>> builds;
  std::set<std::string> ambiguous;
  for_each_id([&](const RunId& id, const std::string& build) {
    if (build.empty()) return;
    builds[id.scheme].insert(build);
    if (builds[id.scheme].size() > 1) ambiguous.insert(code_of_scheme(id.scheme));
  });
  for_each_id([&](RunId& id, const std::string& build) {
    const std::string code = code_of_scheme(id.scheme);
    if (!build.empty() && ambiguous.contains(code)) id.scheme.insert(code.size(), "@" + build);
  });
}

void mark_failed_schemes(std::vector<Result>& results, const std::vector<VerdictFile>& verdicts) {
  for (const VerdictFile& verdict : verdicts) {
    std::set<std::string> failed;
    for (const Finding& finding : verdict.findings) {
      if (finding.verdict == Verdict::kFail) failed.insert(finding.id.scheme);
    }
    for (Result& run : results) {
      if (failed.contains(run.id.scheme) && is_judged_by(run, verdict)) run.failed_its_suite = true;
    }
  }
}

const Result* result_of(const Finding& finding, const VerdictFile& verdict,
                        const std::vector<Result>& results) {
  const auto found = std::ranges::find_if(results, [&](const Result& run) {
    return run.id.cells == finding.id.cells && is_judged_by(run, verdict) &&
           run.id.name() == finding.id.name();
  });
  return found != results.end() ? &*found : nullptr;
}

Table verdicts_table(const std::vector<VerdictFile>& verdicts, const std::vector<Result>& results) {
  Table table{.name = "verdicts",
              .title = "The verdict on each code",
              .columns = {"code", "suite", "verdict", "passed", "failed", "not run",
                          "runs that crashed", "ranks"},
              .keys = 2};
  const auto whole = [](std::size_t number) {
    return number_cell(static_cast<double>(number), "g");
  };
  for (const VerdictFile& verdict : verdicts) {
    const std::vector<Finding>& findings = verdict.findings;
    std::set<std::string> crashed;
    for (const Finding& finding : findings) {
      if (finding.topic == kRunTopic && result_of(finding, verdict, results) == nullptr)
        crashed.insert(finding.id.name());
    }
    std::set<double> ranks;
    for (const Result& run : results) {
      if (is_judged_by(run, verdict)) ranks.insert(run.cost.ranks.value_or(1));
    }
    table.rows.push_back({verdict.code(), verdict.suite, passed(findings) ? "PASS" : "FAIL",
                          whole(count(findings, Verdict::kPass)),
                          whole(count(findings, Verdict::kFail)),
                          whole(count(findings, Verdict::kNotRun)), whole(crashed.size()),
                          fmt::format("{}", fmt::join(ranks, ", "))});
  }
  table.drop_empty_columns();
  return table;
}

Table unranked_table(const std::vector<Result>& results) {
  Table table{.name = "unranked", .title = "Not ranked", .columns = {"scheme", "because"}};
  std::set<std::string> codes;
  std::map<std::string, std::string> reasons;
  for (const Result& run : results) {
    codes.insert(run.code());
    if (run.failed_its_suite) reasons.try_emplace(run.id.scheme, "it failed its suite");
    if (run.is_idle()) reasons[run.id.scheme] = "it handed back its initial state";
  }
  if (codes.size() < 2) return table;
  for (const auto& [scheme, reason] : reasons) table.rows.push_back({scheme, reason});
  return table;
}

}  // namespace mhdbench
