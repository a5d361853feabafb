#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

namespace mhdbench {

enum class SpeedVerdict : std::uint8_t { kSlower, kFaster, kSame, kInconclusive };

inline constexpr std::array<std::string_view, 4> kSpeedVerdictNames{"slower", "faster", "the same",
                                                                    "inconclusive"};

/// The times of two programs in turns, and the ratio of the second's to the first's.
struct PairedTimes {
  std::array<std::vector<double>, 2> seconds;
  double ratio = 1;  ///< The median over the pairs.
  double least = 0;  ///< The ends of an interval that holds the true median.
  double most = 0;
  SpeedVerdict verdict = SpeedVerdict::kInconclusive;
};

inline constexpr int kFewestPairs = 12;

/// Calls `time(0)` and `time(1)` in pairs, until there is a verdict on whether the second differs
/// by more than `tolerance`. It judges after 12, 24, 48... pairs, and after `most_pairs`.
///
/// The interval is that of the sign test, which assumes nothing of the noise. So a program is
/// called slower than itself with a chance of at most 1 in 1000, over all judgements together.
PairedTimes time_in_turns(const std::function<double(int side)>& time, double tolerance,
                          int most_pairs);

}  // namespace mhdbench
