#include "harness/verify/hints.hpp"

#include <algorithm>

#include "harness/verify/verdict.hpp"

namespace mhdbench {
namespace {

bool writes_single_precision(const Outcome& outcome) {
  return outcome.result && outcome.result->scored && outcome.result->scored->single_precision;
}

/// Whether most failed orders are near 2. Averages and point values differ at second order, so that
/// is the sign of a high-order code that mistakes one for the other.
bool falls_to_second_order(const std::vector<Finding>& findings) {
  constexpr double kNear = 0.4;
  int failed = 0;
  int near_two = 0;
  for (const Finding& finding : findings) {
    if (finding.verdict != Verdict::kFail || !finding.tests_declared_order) continue;
    ++failed;
    if (finding.expected > 2 && finding.measured && std::abs(*finding.measured - 2) < kNear)
      ++near_two;
  }
  return 2 * near_two > failed;
}

}  // namespace

std::vector<std::string> hints_at_declarations(const Declarations& declarations,
                                               const std::vector<Outcome>& outcomes,
                                               const std::vector<Finding>& findings) {
  const auto is_scored = [](const Outcome& run) { return run.result && run.result->is_scored(); };
  std::vector<std::string> hints;
  if (passed(findings) || std::ranges::none_of(outcomes, is_scored)) return hints;
  if (!declarations.form.single_precision &&
      std::ranges::any_of(outcomes, writes_single_precision)) {
    hints.emplace_back(
        "The code writes single precision, and the suite's bounds need doubles. Write doubles "
        "(Athena++ v24.0 needs -h5double). If the code computes in single precision, add "
        R"("precision": "single" to its code file.)");
  }
  if (!declarations.form.has_points() && falls_to_second_order(findings)) {
    hints.emplace_back(
        "Most orders that fail are near 2, as when a code holds point values and is given "
        "averages. "
        R"(If this one does, add "values": "points" to its code file.)");
  }
  return hints;
}

}  // namespace mhdbench
