#include "harness/results/paired_times.hpp"

#include <random>

#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

/// How often each verdict comes in 400 trials. One run in twenty takes three times as long.
std::array<int, 4> verdicts_on(double slowdown, double noise) {
  // NOLINTNEXTLINE(bugprone-random-generator-seed, cert-msc32-c, cert-msc51-cpp)
  std::mt19937_64 random(5);
  std::lognormal_distribution<double> spread(0, noise);
  std::array<int, 4> counts{};
  for (int trial = 0; trial < 400; ++trial) {
    const auto time = [&](int side) {
      return (side == 1 ? slowdown : 1) * spread(random) * (random() % 20 == 0 ? 3 : 1);
    };
    ++counts.at(static_cast<std::size_t>(time_in_turns(time, 0.05, 96).verdict));
  }
  return counts;
}

TEST_CASE("the speed gate tells a change from noise") {
  enum : std::uint8_t { kSlower, kFaster, kSame, kInconclusive };
  CHECK(verdicts_on(1.1, 0.02)[kSlower] == 400);
  CHECK(verdicts_on(1 / 1.1, 0.02)[kFaster] == 400);
  CHECK(verdicts_on(1, 0.02)[kSame] == 400);
  // The expected number of false alarms is at most 0.4.
  const std::array<int, 4> noisy = verdicts_on(1, 0.5);
  CHECK(noisy[kSlower] <= 4);
  CHECK(noisy[kInconclusive] >= 390);
}

/// The binomial tails for 24 pairs are 1.4e-4 up to three values, and 7.7e-4 up to four.
TEST_CASE("the speed gate's interval is that of the sign test") {
  int pair = 0;
  const PairedTimes times =
      time_in_turns([&](int side) { return side == 0 ? 12.0 : (7 * ++pair) % 24 + 1.0; }, 0.05, 24);
  CHECK(times.seconds[0].size() == 24);
  CHECK(times.least == 4.0 / 12);
  CHECK(times.most == 21.0 / 12);
  CHECK(times.ratio == within(12.5 / 12, 1e-15));
}

}  // namespace
}  // namespace mhdbench::testing
