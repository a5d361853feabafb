#include "harness/verify/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "harness/config/settings.hpp"
#include "harness/output/ordering.hpp"

namespace mhdbench {
namespace {

std::size_t index_of(Verdict verdict) { return static_cast<std::size_t>(verdict); }

std::string or_none(const std::string& text) { return text.empty() ? "none" : text; }

/// Returns the caveats that follow the counts in the verdict's line, since many read only that
/// line.
std::string reservations(const std::vector<Finding>& findings) {
  std::string text;
  if (const auto floored = std::ranges::count(findings, true, &Finding::at_floor); floored > 0)
    text += fmt::format("; {} passed only through their floor", floored);
  const auto excused = std::ranges::count(findings, true, &Finding::excused);
  const auto surprises = std::ranges::count(findings, kExpectationTopic, &Finding::topic);
  const auto advised = std::ssize(findings) - std::ranges::count(findings, "", &Finding::advice) -
                       excused - surprises;
  if (advised > 0) text += fmt::format("; {} drew advice", advised);
  if (excused > 0)
    text += fmt::format("; {} count as passed only because the code file expects them to fail",
                        excused);
  if (surprises > 0) text += fmt::format("; {} of the expected failures did not occur", surprises);
  if (!passed(findings)) return text;
  std::set<std::string> untested;
  bool reused_code = false;
  for (const Finding& finding : findings) {
    if (finding.topic == kDeclarationTopic) untested.insert(finding.label);
    reused_code = reused_code || (finding.reused && is_foreign(finding.id.scheme));
  }
  if (std::ranges::count(findings, kLeftOutByFilter, &Finding::cause) > 0)
    text += "; this is no verdict on the whole suite";
  if (!untested.empty())
    text += fmt::format("; the filters leave untested: {}", fmt::join(untested, ", "));
  if (reused_code) {
    text +=
        "; if you have changed a module that the code file does not name, list it under 'files' "
        "or give --fresh";
  }
  return text;
}

}  // namespace

std::vector<Finding> of_kind(std::vector<Finding> findings, CheckKind kind) {
  std::erase_if(findings, [&](const Finding& finding) { return finding.kind != kind; });
  return findings;
}

bool passed(const std::vector<Finding>& findings) {
  const auto is_earned = [](const Finding& finding) {
    return finding.verdict == Verdict::kPass && !finding.excused;
  };
  return std::ranges::any_of(findings, is_earned) && count(findings, Verdict::kFail) == 0;
}

std::string verdict_line(const std::string& suite, const std::vector<Finding>& findings) {
  const auto reused = std::ranges::count(findings, true, &Finding::reused);
  return fmt::format("{}: suite {}, {} checks passed, {} failed, {} not run{}{}",
                     passed(findings) ? "PASS" : "FAIL", suite, count(findings, Verdict::kPass),
                     count(findings, Verdict::kFail), count(findings, Verdict::kNotRun),
                     reused > 0 ? fmt::format(" ({} on reused results)", reused) : "",
                     reservations(findings));
}

Table summary_table(const std::vector<Finding>& findings) {
  std::map<std::pair<CheckKind, std::string>, std::array<double, 3>> counts;
  for (const Finding& finding : findings) {
    ++counts[{finding.kind, finding.id.case_name}][index_of(finding.verdict)];
  }
  Table table{.name = "checks",
              .title = "Checks",
              .columns = {"kind", "case", "passed", "failed", "not run", "verdict"}};
  for (const auto& [key, tally] : counts) {
    const Verdict unfailed = tally[0] > 0 ? Verdict::kPass : Verdict::kNotRun;
    table.rows.push_back(
        {name_of(key.first), key.second, number_cell(tally[0], "g"), number_cell(tally[1], "g"),
         number_cell(tally[2], "g"),
         std::string(kVerdictNames[index_of(tally[1] > 0 ? Verdict::kFail : unfailed)])});
  }
  return table;
}

Table findings_table(const std::vector<Finding>& findings, CheckKind kind) {
  Table table{.name = "checks-" + name_of(kind),
              .title = "Checks of kind " + name_of(kind),
              .columns = {"run", "quantity", "verdict", "measured", "expected", "deviation",
                          "tolerance", "remark"},
              .keys = 2};
  for (const Finding& finding : of_kind(findings, kind)) {
    table.rows.push_back(
        {finding.id.name(), finding.label,
         finding.advice.empty() ? std::string(kVerdictNames[index_of(finding.verdict)]) : "advice",
         number_cell(finding.measured, ".6g"), finding.expectation,
         number_cell(finding.deviation(), "+.2g"), finding.tolerance,
         finding.cause.empty() && finding.reused ? "reused" : finding.cause});
  }
  table.drop_empty_columns();
  return table;
}

std::string reasons_not_run(const std::vector<Finding>& findings) {
  std::map<std::string, int> counts;
  for (const Finding& finding : findings) {
    if (finding.verdict == Verdict::kNotRun) ++counts[finding.cause];
  }
  std::string text;
  for (const auto& [cause, number] : counts) text += fmt::format("{} not run: {}\n", number, cause);
  return text.empty() ? text : text + "\n";
}

std::string describe_failure(const Finding& finding) {
  const std::string& why = finding.advice.empty() ? finding.cause : finding.advice;
  std::string head = fmt::format("{} [{}] {}: {}\n{}", finding.advice.empty() ? "FAIL" : "ADVICE",
                                 name_of(finding.kind), finding.id.name(), finding.label,
                                 why.empty() ? "" : "  cause      " + why + "\n");
  if (finding.topic == kDeclarationTopic || finding.topic == kExpectationTopic) return head;
  return fmt::format(
      "{}  expected   {}\n  measured   {}\n  deviation  {}\n  tolerance  {}\n  repeat     {}\n",
      head, or_none(finding.expectation), or_none(number_cell(finding.measured, ".12g").text),
      or_none(number_cell(finding.deviation(), "+.3g").text), or_none(finding.tolerance),
      finding.command);
}

bool is_simpler(const Finding& first, const Finding& second) {
  const auto complexity = [](const Finding& finding) {
    const auto has = [&](const char* trait) { return std::ranges::count(finding.traits, trait); };
    return std::tuple{!finding.largest_error, has("shocks"), has("oblique"), finding.traits.size(),
                      product(finding.id.cells)};
  };
  return complexity(first) < complexity(second);
}

std::vector<LikeFailures> folded_failures(const std::vector<Finding>& findings) {
  std::map<std::tuple<bool, std::string, CheckKind, std::string, std::string>, LikeFailures> alike;
  for (const Finding& finding : findings) {
    if (finding.verdict != Verdict::kFail && finding.advice.empty()) continue;
    // Every check of a run that has failed says the same.
    const CheckKind kind = finding.topic == kRunTopic ? CheckKind::kTheory : finding.kind;
    alike[{finding.advice.empty(), finding.id.scheme, kind, finding.id.case_name, finding.topic}]
        .findings.push_back(&finding);
  }
  std::vector<LikeFailures> folds;
  for (auto& [key, fold] : alike) {
    sort_stably(fold.findings, [](auto a, auto b) { return is_simpler(*a, *b); });
    folds.push_back(std::move(fold));
  }
  sort_stably(folds, [](const LikeFailures& a, const LikeFailures& b) {
    const auto rank = [](const Finding& f) { return std::pair{!f.advice.empty(), f.kind}; };
    return rank(a.simplest()) != rank(b.simplest()) ? rank(a.simplest()) < rank(b.simplest())
                                                    : is_simpler(a.simplest(), b.simplest());
  });
  return folds;
}

std::string LikeFailures::description() const {
  const std::size_t more = findings.size() - 1;
  return describe_failure(simplest()) +
         (more == 0 ? ""
                    : fmt::format("  alike      {} more of {}, which the report lists\n", more,
                                  simplest().id.case_name));
}

}  // namespace mhdbench
