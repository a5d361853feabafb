#pragma once

#include "harness/verify/judge.hpp"

namespace mhdbench {

/// Fits a suite to what a code declares. Without `shocks`, the code gets no group that needs them.
/// The drift of a total that it does not conserve must converge, or stay within the check's bound.
/// For single precision, the bounds on round-off grow, and so do the amplitudes of small waves.
void fit_suite_to(const Declarations& declarations, Suite& suite);

/// Turns the expected failures among the findings into advice. If all checks that match an expected
/// failure have passed, adds advice to drop it. Regression checks and checks of a code's
/// declarations are never excused.
void excuse(const std::vector<ExpectedFailure>& expected, std::vector<Finding>& findings);

/// Whether a run has failed that was not expected to fail.
bool has_unexpected_failed_run(const std::vector<Outcome>& outcomes,
                               const std::vector<Finding>& findings);

}  // namespace mhdbench
