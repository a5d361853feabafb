#pragma once

#include <map>

#include "harness/results/largest_error.hpp"
#include "harness/sweep/sweep.hpp"
#include "harness/verify/reference.hpp"
#include "harness/verify/suite.hpp"

namespace mhdbench {

enum class Verdict : std::uint8_t { kPass, kFail, kNotRun };

inline constexpr std::array<std::string_view, 3> kVerdictNames{"pass", "FAIL", "not run"};

/// The topics of findings that are not the name of a metric.
inline constexpr std::string_view kOrderTopic = "order";
inline constexpr std::string_view kRunTopic = "run";  ///< The run itself has failed.
inline constexpr std::string_view kChangeTopic = "change";
inline constexpr std::string_view kDeclarationTopic = "declaration";
/// An expected failure has not occurred.
inline constexpr std::string_view kExpectationTopic = "expectation";

inline constexpr std::string_view kLeftOutByFilter = "left out by a filter";

/// The outcome of one check of one run.
struct Finding {
  RunId id;
  std::string suite;
  CheckKind kind = CheckKind::kTheory;
  std::string label;  ///< What was measured, such as "order of l2_error from 16³".
  Verdict verdict = Verdict::kNotRun;
  std::optional<double> measured;
  std::optional<double> expected;  ///< The value, or the nearer bound.
  std::string expectation;         ///< In words, such as "at most 1e-13".
  std::string tolerance;
  std::string cause;  ///< Why there is nothing to compare.
  bool reused = false;
  std::string command;              ///< The command that repeats the run.
  double seconds = 0;               ///< This check's share of the run's wall time.
  std::string topic;                ///< The metric, or one of the topics above.
  std::vector<std::string> traits;  ///< The run's traits, if it was made.
  bool tests_declared_order = false;
  bool at_floor = false;  ///< It passed only because the error is too small to have an order.
  std::string advice;     ///< Set if a check that only advises was not met. The verdict is a pass.
  bool excused = false;   ///< It is an expected failure. The verdict is a pass, with advice.
  std::string metric;     ///< The check's metric. Verdict files do not keep it.
  std::optional<LargestError> largest_error;  ///< Given if the check failed or drew advice.

  [[nodiscard]] std::optional<double> deviation() const;
};

/// Where paper and regression checks find their values.
struct References {
  Reference paper;
  std::map<std::string, Reference> regression;  ///< By suite.
};

/// Applies every check of the suite. A check passes only on finite numbers that meet a finite
/// expectation. It counts as not run if its runs are not among the outcomes, or if it is a timing
/// check and `timing` is false.
std::vector<Finding> judge(const Suite& suite, const std::vector<Outcome>& outcomes,
                           const References& references, bool timing);

std::size_t count(const std::vector<Finding>& findings, Verdict verdict);

}  // namespace mhdbench
