#pragma once

#include "harness/output/table.hpp"
#include "harness/verify/verdict_file.hpp"

/// What the verdicts in and below a folder mean for its results.
namespace mhdbench {

/// Where a scheme of another code has results or verdicts of several builds, its code is renamed to
/// CODE@BUILD. So no table or ranking takes two builds for one.
void tell_builds_apart(std::vector<Result>& results, std::vector<VerdictFile>& verdicts);

/// Sets `failed_its_suite` in each result whose scheme failed the verdict in its folder.
void mark_failed_schemes(std::vector<Result>& results, const std::vector<VerdictFile>& verdicts);

/// The run that a finding of this verdict judged; null if it is not among the results.
const Result* result_of(const Finding& finding, const VerdictFile& verdict,
                        const std::vector<Result>& results);

/// A row for each verdict, with its crashes and its ranks.
Table verdicts_table(const std::vector<VerdictFile>& verdicts, const std::vector<Result>& results);

/// The schemes with runs that no ranking takes, and why; no rows unless two codes took part.
Table unranked_table(const std::vector<Result>& results);

}  // namespace mhdbench
