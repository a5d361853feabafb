#include "harness/results/paired_times.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "cases/series.hpp"

namespace mhdbench {
namespace {

/// How many of the smallest values an interval for the median may leave out, if the chance that it
/// then lies above the median is at most `risk`.
std::size_t values_to_leave_out(std::size_t count, double risk) {
  double term = std::pow(0.5, static_cast<double>(count));
  double chance = term;
  for (std::size_t left_out = 0;; ++left_out) {
    term *= static_cast<double>(count - left_out) / static_cast<double>(left_out + 1);
    chance += term;
    if (chance > risk) return left_out;
  }
}

void judge_pairs(PairedTimes& times, double tolerance, double risk) {
  std::vector<double> ratios(times.seconds[0].size());
  std::ranges::transform(times.seconds[1], times.seconds[0], ratios.begin(), std::divides{});
  std::ranges::sort(ratios);
  const std::size_t left_out = values_to_leave_out(ratios.size(), risk);
  times.ratio = quantile(ratios, 0.5);
  times.least = ratios[left_out];
  times.most = ratios[ratios.size() - 1 - left_out];
  const double bound = 1 + tolerance;
  if (times.least > 1 && times.ratio > bound) {
    times.verdict = SpeedVerdict::kSlower;
  } else if (times.most < 1 && times.ratio < 1 / bound) {
    times.verdict = SpeedVerdict::kFaster;
  } else if (times.least >= 1 / bound && times.most <= bound) {
    times.verdict = SpeedVerdict::kSame;
  }
}

}  // namespace

/// A coin decides which side goes first in each pair, so that no rhythm of the machine favours one.
PairedTimes time_in_turns(const std::function<double(int side)>& time, double tolerance,
                          int most_pairs) {
  // The first judgement can have no smaller risk than 2⁻¹². The later ones share the rest.
  const double first_risk = std::pow(0.5, kFewestPairs);
  const double later_risk =
      (1e-3 - first_risk) / std::max(std::ceil(std::log2(1.0 * most_pairs / kFewestPairs)), 1.0);
  std::random_device coin;
  PairedTimes times;
  for (int pairs = 1, next = kFewestPairs; pairs <= most_pairs; ++pairs) {
    const auto first = static_cast<int>(coin() % 2);
    for (const int side : {first, 1 - first}) times.seconds.at(side).push_back(time(side));
    if (pairs < std::min(next, most_pairs)) continue;
    judge_pairs(times, tolerance, pairs == kFewestPairs ? first_risk : later_risk);
    if (times.verdict != SpeedVerdict::kInconclusive) break;
    next *= 2;
  }
  return times;
}

}  // namespace mhdbench
