#pragma once

#include <filesystem>
#include <limits>
#include <optional>

#include "cases/configuration.hpp"

namespace mhdbench {

enum class CheckKind : std::uint8_t { kTheory, kPaper, kRegression, kTiming };

inline constexpr std::array<std::string_view, 4> kCheckKindNames{"theory", "paper", "regression",
                                                                 "timing"};

inline std::string name_of(CheckKind kind) {
  return std::string(kCheckKindNames[static_cast<std::size_t>(kind)]);
}

/// A value may deviate by the larger of `relative` times the expected value, and `absolute`.
struct Tolerance {
  double relative = 0;
  double absolute = 0;

  [[nodiscard]] double allowed(double expected) const {
    return std::max(relative * std::abs(expected), absolute);
  }
};

/// Near round-off, with room for other compilers and vector targets.
inline constexpr Tolerance kRoundOff{1e-9, 1e-13};

inline constexpr double kSingleOverDouble =
    std::numeric_limits<float>::epsilon() / std::numeric_limits<double>::epsilon();

struct Check {
  enum class Quantity : std::uint8_t {
    kValue,
    kOrder,  ///< Of convergence, between two grids.
    kRatio,  ///< To the same run with the baseline scheme.
  };

  CheckKind kind = CheckKind::kTheory;
  Quantity quantity = Quantity::kValue;
  std::string metric;
  const Scheme* baseline = nullptr;

  // Paper and regression checks look their value up. The others state a value or bounds.
  std::optional<double> value;
  Tolerance tolerance;
  std::optional<double> min;
  std::optional<double> max;
  std::optional<double> shortfall;  ///< An order may lie this far below the scheme's.
  std::optional<double> excess;     ///< And this far above.
  /// The exact solution is itself good only to this. An error below it meets any order.
  std::optional<double> floor;

  /// Whether an error at the round-off of single precision meets any order too.
  bool in_single_precision = false;

  bool optional = false;  ///< A regression check that is not run until its value is recorded.
  std::optional<std::string> advice;  ///< If there is any, it is given in place of a failure.
  std::string obstacle;               ///< Why it does not apply to these schemes.
};

/// Runs that differ only in scheme and grid, and what is checked of them.
struct Group {
  std::string suite;                ///< Whose regression file holds their values.
  std::vector<Configuration> runs;  ///< Scheme by scheme, from the smallest grid to the largest.
  std::vector<Check> checks;
  bool timed = false;         ///< Whether the times of its runs matter, so that each runs alone.
  bool must_evolve = false;   ///< Whether another code fails a run that it hands back unchanged.
  bool needs_shocks = false;  ///< Whether its flow is too harsh for a scheme that takes no shocks.
  std::optional<double> target;  ///< The error at which a ranking compares codes on this problem.
  /// If the group names no scheme, these runs join the others only when --scheme names theirs.
  std::vector<Configuration> runs_on_request;

  [[nodiscard]] bool has(CheckKind kind) const;
};

struct Suite {
  std::string name;
  std::string description;
  std::vector<Group> groups;
  bool must_cover = false;  ///< Whether another code fails if what it declares goes untested.

  /// `name` is that of a suite in one of the `folders`, or else the path of a file.
  /// If the `known` schemes are another code's, they all take the place of ours. Throws InputError.
  static Suite read(const std::string& name, const std::vector<std::filesystem::path>& folders,
                    std::span<const Scheme> known = schemes());
};

}  // namespace mhdbench
