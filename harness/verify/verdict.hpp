#pragma once

#include "harness/output/table.hpp"
#include "harness/verify/judge.hpp"

/// The findings of a suite, for people and for programs.
namespace mhdbench {

/// At least one check ran, and none failed.
bool passed(const std::vector<Finding>& findings);

/// Such as "PASS: suite quick, 120 checks passed, 0 failed, 0 not run".
std::string verdict_line(const std::string& suite, const std::vector<Finding>& findings);
/// Counts by kind of check and by case.
Table summary_table(const std::vector<Finding>& findings);
/// Every check of one kind.
Table findings_table(const std::vector<Finding>& findings, CheckKind kind);
/// A line for each reason why checks were not run, with their number.
std::string reasons_not_run(const std::vector<Finding>& findings);
/// Expected, measured, deviation, tolerance, and the command that repeats the run.
std::string describe_failure(const Finding& finding);

std::string junit_xml(const std::string& suite, const std::vector<Finding>& findings);

Json verdict_json(const std::string& suite, const std::vector<Finding>& findings);
std::vector<Finding> read_findings(const Json& verdict);

}  // namespace mhdbench
