#pragma once

#include "harness/output/table.hpp"
#include "harness/verify/judge.hpp"

/// Presents the findings of a suite as text and tables.
namespace mhdbench {

/// Whether no check has failed, and at least one has passed that is not an expected failure.
bool passed(const std::vector<Finding>& findings);

/// Returns a line such as "PASS: suite quick, 120 checks passed, 0 failed, 0 not run".
std::string verdict_line(const std::string& suite, const std::vector<Finding>& findings);
/// Tabulates the counts of verdicts by kind of check and by case.
Table summary_table(const std::vector<Finding>& findings);
/// Tabulates every check of one kind.
Table findings_table(const std::vector<Finding>& findings, CheckKind kind);
/// A line for each reason why checks were not run, with their number.
std::string reasons_not_run(const std::vector<Finding>& findings);
/// Lists the expected and measured values, the deviation, the tolerance, and the command that
/// repeats the run.
std::string describe_failure(const Finding& finding);

std::vector<Finding> of_kind(std::vector<Finding> findings, CheckKind kind);

/// Whether the first run is the better one to study: it has an error map, is smooth, varies along
/// one axis, and is small.
bool is_simpler(const Finding& first, const Finding& second);

/// The failed checks, or those that drew advice, of one scheme, case and topic.
struct LikeFailures {
  std::vector<const Finding*> findings;  ///< The simplest first.

  [[nodiscard]] const Finding& simplest() const { return *findings.front(); }
  /// Describes the simplest failure, and counts the others.
  [[nodiscard]] std::string description() const;
};

/// Groups the failures and the advice. The groups point into `findings`. Advice comes last;
/// otherwise the groups are ordered by kind of check, and then the simplest first.
std::vector<LikeFailures> folded_failures(const std::vector<Finding>& findings);

}  // namespace mhdbench
