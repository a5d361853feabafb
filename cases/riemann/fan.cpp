#include "cases/riemann/fan.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace mhdbench::riemann {
namespace {

/// The changes since the head of a fan: of ln ρ, of ln |b|, and of the velocity along the axis and
/// along b. The velocities are in units of the fast speed at the head.
using Change = std::array<Number, 4>;

Change moved(Change from, Number step, const Change& slope) {
  for (std::size_t i = 0; i < from.size(); ++i) from[i] += step * slope[i];
  return from;
}

/// The ordinary differential equations of a fan. Their independent variable is Wave::strength.
class FanEquations {
 public:
  FanEquations(const WaveSide& waves, Family family, const Gas& head)
      : waves_(waves),
        family_(family),
        head_(head),
        field_(std::abs(head.b)),
        unit_(Characteristic(waves.medium, Family::kFast, head).speed) {}

  /// Halves the step until the extrapolation converges.
  [[nodiscard]] Change advanced(const Change& start, Number step, int halvings_left = 24) const {
    if (const auto end = extrapolated(start, step, halvings_left == 0)) return *end;
    return advanced(advanced(start, step / 2, halvings_left - 1), step / 2, halvings_left - 1);
  }

  [[nodiscard]] Gas gas(const Change& change) const {
    return {head_.density * std::exp(change[0]), head_.normal_velocity + unit_ * change[2],
            head_.velocity + std::polar(Number{1}, std::arg(head_.b)) * (unit_ * change[3]),
            head_.pressure * std::exp(waves_.medium.gamma * change[0]),
            head_.b * std::exp(change[1])};
  }

 private:
  [[nodiscard]] Change slope(const Change& change) const {
    const Gas here{.density = head_.density * std::exp(change[0]),
                   .pressure = head_.pressure * std::exp(waves_.medium.gamma * change[0]),
                   .b = field_ * std::exp(change[1])};
    const Characteristic wave(waves_.medium, family_, here);
    const Number stretching = wave.stretching / wave.stiffness;
    const Number tension = waves_.medium.normal_field * here.b.real() / here.density;
    return {1 / wave.stiffness, stretching, waves_.side * wave.speed / (wave.stiffness * unit_),
            -waves_.side * tension * stretching / (wave.speed * unit_)};
  }

  /// One step of Gragg, Bulirsch and Stoer: the midpoint rule with 2, 4, 6, … substeps,
  /// extrapolated to infinitely many. If that does not converge, it returns nothing, or with
  /// `must_accept` its best estimate.
  [[nodiscard]] std::optional<Change> extrapolated(const Change& start, Number step,
                                                   bool must_accept) const {
    constexpr int kColumns = 8;
    constexpr Number kTolerance = 1e-16;
    const Change first_slope = slope(start);
    const Number tolerance = kTolerance * std::max(Number{1}, std::abs(step));
    std::array<Change, kColumns> table{};
    for (int k = 0; k < kColumns; ++k) {
      const Number substep = step / (2 * k + 2);
      Change before{};
      table[k] = moved(before, substep, first_slope);
      for (int i = 0; i <= 2 * k; ++i) {
        const Change after = moved(before, 2 * substep, slope(moved(start, 1, table[k])));
        before = std::exchange(table[k], after);
      }
      for (int j = k; j-- > 0;) {
        const Number ratio = Number(k + 1) / (j + 1);
        table[j] = moved(table[j + 1], 1 / (ratio * ratio - 1), moved(table[j + 1], -1, table[j]));
      }
      const auto is_small = [&](Number error) { return std::abs(error) < tolerance; };
      if (k > 0 && std::ranges::all_of(moved(table[0], -1, table[1]), is_small))
        return moved(start, 1, table[0]);
    }
    if (must_accept || !std::isfinite(first_slope[0] + first_slope[3] + step))
      return moved(start, 1, table[0]);
    return std::nullopt;
  }

  const WaveSide& waves_;
  Family family_;
  const Gas& head_;
  Number field_;
  Number unit_;
};

}  // namespace

Characteristic::Characteristic(const Medium& medium, Family family, const Gas& gas) {
  const Number sound = medium.gamma * gas.pressure / gas.density;
  const Number along = medium.normal_field * medium.normal_field / gas.density;
  const Number across = std::norm(gas.b) / gas.density;
  // c_fast² − c_Alfvén², in the form that does not cancel.
  const Number excess = sound + across - along;
  const Number root = std::sqrt(excess * excess + 4 * along * across);
  const Number gap = excess >= 0 ? (root + excess) / 2 : 2 * along * across / (root - excess);
  const bool fast = family == Family::kFast;
  speed = std::sqrt(fast ? along + gap : sound * along / (along + gap));
  stretching = fast ? (along + gap) / gap : -sound * gap / ((along + gap) * across);
  stiffness = medium.gamma + std::abs(stretching);
}

Gas across_fan(const WaveSide& waves, Family family, const Gas& ahead, Number strength) {
  const FanEquations equations(waves, family, ahead);
  return equations.gas(equations.advanced({}, strength));
}

}  // namespace mhdbench::riemann
