#include "cases/riemann/survey.hpp"

#include <algorithm>
#include <numbers>
#include <optional>
#include <utility>

#include "cases/riemann/exact_solution.hpp"
#include "cases/riemann/fan.hpp"
#include "solver/support/random.hpp"

namespace mhdbench::riemann {
namespace {

/// The random numbers of one attempt at a problem, in the order in which they are asked for.
class Draws {
 public:
  Draws(std::uint64_t seed, std::uint64_t number, std::uint64_t attempt)
      : random_(seed, number), attempt_(attempt) {}

  double between(double low, double high) {
    return std::lerp(low, high, random_.uniform({attempt_, count_++, 0, 0})[0]);
  }
  /// Uniform in the logarithm.
  double spanning(double low, double high) { return low * std::pow(high / low, between(0, 1)); }

 private:
  Random random_;
  std::uint64_t attempt_;
  std::uint64_t count_ = 0;
};

RandomTube draw_states(Draws& draw, bool magnetic, bool isothermal) {
  const double gamma = draw.between(0, 1) < 0.5 ? 1.4 : 5.0 / 3;
  const double mach = draw.spanning(0.01, 100);
  const double field = magnetic ? std::sqrt(2 / draw.spanning(1e-4, 1e4)) : 0;
  const double cosine = draw.between(-1, 1);
  RandomTube tube{.medium = {isothermal ? 1 : gamma, field * cosine}};
  for (Gas& gas : tube.gas) {
    gas.density = draw.spanning(0.3, 3);
    gas.pressure = isothermal ? gas.density : draw.spanning(0.3, 3);
    const Number flow = mach * std::sqrt(tube.medium.gamma * gas.pressure / gas.density);
    gas.normal_velocity = flow * draw.between(-1, 1);
    gas.velocity = {flow * draw.between(-0.5, 0.5), flow * draw.between(-0.5, 0.5)};
    const double across = field * std::sqrt(1 - cosine * cosine) * draw.between(0.5, 1.5);
    gas.b = std::polar<Number>(across, draw.between(-std::numbers::pi, std::numbers::pi));
  }
  return tube;
}

/// The speed of the frame in which the strongest shock moves slowly through the grid, at a few
/// hundredths of the fast speed behind it. Returns nothing if no shock raises the density by 20 %.
std::optional<Number> frame_of_slow_shock(const RandomTube& tube, const ExactSolution& solution,
                                          Draws& draw) {
  const double creep = draw.spanning(0.01, 0.1) * (draw.between(0, 1) < 0.5 ? -1 : 1);
  std::optional<Number> frame;
  Number strongest = 1.2;
  for (const int side : {0, 1}) {
    Number density = tube.gas.at(side).density;
    for (const Wave& wave : solution.waves(side)) {
      const Number compression = wave.behind.density / std::exchange(density, wave.behind.density);
      if (compression <= strongest) continue;
      strongest = compression;
      frame = wave.head - creep * Characteristic(tube.medium, Family::kFast, wave.behind).speed;
    }
  }
  return frame;
}

/// Draws one candidate problem. Returns nothing if it has no regular solution, or if a few hundred
/// cells cannot resolve the solution, since its error would then not converge.
std::optional<RandomTube> attempt(Draws draw, std::uint64_t number) {
  constexpr Number kTravel = 0.4;
  constexpr Number kMostCrossings = 3;
  constexpr Number kNarrowest = 1.0 / 16;
  constexpr Number kMostCompression = 50;

  RandomTube tube = draw_states(draw, number % 2 == 1, number % 4 >= 2);
  const auto solution = ExactSolution::find(tube.medium, tube.gas[0], tube.gas[1]);
  if (!solution) return std::nullopt;
  const auto frame = number % 5 == 4 ? frame_of_slow_shock(tube, *solution, draw) : Number{0};
  if (!frame) return std::nullopt;

  const Number leftmost = solution->waves(0)[0].head - *frame;
  const Number rightmost = solution->waves(1)[0].head - *frame;
  Number end_time = kTravel / std::max(-leftmost, rightmost);
  Number densest = 0;
  for (const int side : {0, 1}) {
    Gas& gas = tube.gas.at(side);
    gas.normal_velocity -= *frame;
    end_time = std::min(end_time,
                        kMostCrossings / (std::abs(gas.normal_velocity) +
                                          Characteristic(tube.medium, Family::kFast, gas).speed));
    for (const Wave& wave : solution->waves(side)) densest = std::max(densest, wave.behind.density);
  }
  if ((rightmost - leftmost) * end_time < kNarrowest ||
      densest > kMostCompression * std::max(tube.gas[0].density, tube.gas[1].density))
    return std::nullopt;
  tube.end_time = static_cast<double>(end_time);
  return tube;
}

}  // namespace

RandomTube random_tube(std::uint64_t seed, std::uint64_t number) {
  for (std::uint64_t count = 0;; ++count) {
    if (const auto tube = attempt(Draws(seed, number, count), number)) return *tube;
  }
}

}  // namespace mhdbench::riemann
