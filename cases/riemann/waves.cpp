#include "cases/riemann/waves.hpp"

#include <algorithm>

#include "cases/riemann/fan.hpp"
#include "cases/riemann/roots.hpp"

namespace mhdbench::riemann {
namespace {

Number speed_of(const WaveSide& waves, Family family, const Gas& gas) {
  return gas.normal_velocity + waves.side * Characteristic(waves.medium, family, gas).speed;
}

Wave fan(const WaveSide& waves, Family family, const Gas& ahead, Number strength) {
  const Gas behind = across_fan(waves, family, ahead, strength);
  return {behind,  speed_of(waves, family, ahead), speed_of(waves, family, behind), family, {ahead},
          strength};
}

/// The jump conditions of a shock that multiplies the specific volume by 1 − d, and the transverse
/// field by 1 + e. In these variables nothing cancels, however weak the shock or the field.
struct Jump {
  const Medium& medium;
  const Gas& ahead;
  Number squeeze;  ///< d
  Number room;     ///< 1 − (γ + 1) d/2, which is 0 in the strongest shock.
  Number growth;   ///< e

  [[nodiscard]] Number stiffness() const {
    return medium.gamma * ahead.pressure +
           (medium.gamma - 1) * growth * growth * std::norm(ahead.b) / 4;
  }
  /// [p], from Hugoniot's relation, which expresses the conservation of energy.
  [[nodiscard]] Number pressure_rise() const { return squeeze * stiffness() / room; }
  /// [b²/2]
  [[nodiscard]] Number magnetic_rise() const {
    return growth * (growth + 2) * std::norm(ahead.b) / 2;
  }

  /// `stretch` is 1 + e, and `ram_pressure` is ρu² of the gas ahead, in the frame of the shock.
  [[nodiscard]] Wave wave(Number side, Number stretch, Number ram_pressure) const {
    const Number flux = side * std::sqrt(ram_pressure * ahead.density);
    const Number speed = ahead.normal_velocity + flux / ahead.density;
    const Number volume = (medium.gamma - 1 + 2 * room) / (medium.gamma + 1);
    return {{ahead.density / volume, ahead.normal_velocity + flux * squeeze / ahead.density,
             ahead.velocity - medium.normal_field / flux * growth * ahead.b,
             ahead.pressure + pressure_rise(), stretch * ahead.b},
            speed,
            speed};
  }
};

/// `strength` is −ln Jump::room. The jump of the normal momentum gives ρu² = [p + b²/2]/d. The
/// jumps of the transverse field and momentum give ρu² = B² e/(e − d − ed), where B is the normal
/// field. The two agree for exactly one e above d/(1 − d).
Wave fast_shock(const WaveSide& waves, const Gas& ahead, Number strength) {
  const Medium& medium = waves.medium;
  Jump jump{medium, ahead, -2 * std::expm1(-strength) / (medium.gamma + 1), std::exp(-strength), 0};
  const Number volume = (medium.gamma - 1 + 2 * jump.room) / (medium.gamma + 1);
  const Number frozen = jump.squeeze / volume;
  const auto ram_pressure = [&] {
    return (jump.pressure_rise() + jump.magnetic_rise()) / jump.squeeze;
  };
  const auto mismatch = [&](Number log_excess) {
    const Number excess = std::exp(log_excess);
    jump.growth = frozen + excess;
    return std::log(ram_pressure() * excess * volume /
                    (medium.normal_field * medium.normal_field * jump.growth));
  };
  const Number excess = medium.normal_field == 0
                            ? 0
                            : std::exp(root_of_rising<Number>(mismatch, std::log(frozen), 1));
  jump.growth = frozen + excess;
  return jump.wave(waves.side, 1 + jump.growth, ram_pressure());
}

/// `fading` is −ln (1 + e). The field falls steadily along slow shocks, whereas the density may
/// turn back. For a given e, the two forms of ρu² agree at the positive root of a quadratic in d.
Wave slow_shock_by_field(const WaveSide& waves, const Gas& ahead, Number fading) {
  Jump jump{waves.medium, ahead, 0, 1, std::expm1(-fading)};
  const Number stretch = std::exp(-fading);
  const Number limit = (waves.medium.gamma + 1) / 2;
  const Number tension = waves.medium.normal_field * waves.medium.normal_field * jump.growth;
  const Number slope = jump.stiffness() - limit * jump.magnetic_rise();
  const Number square = limit * tension - stretch * slope;
  const Number linear = jump.growth * slope - stretch * jump.magnetic_rise() - tension;
  const Number constant = jump.growth * jump.magnetic_rise();
  const Number root = std::sqrt(linear * linear - 4 * square * constant);
  jump.squeeze = linear > 0 ? (linear + root) / (-2 * square) : 2 * constant / (root - linear);
  jump.room = 1 - limit * jump.squeeze;
  return jump.wave(waves.side, stretch, tension / (jump.growth - stretch * jump.squeeze));
}

/// `strength` is the rise of ln p − ln |b|.
Wave slow_shock(const WaveSide& waves, const Gas& ahead, Number strength) {
  const auto surplus = [&](Number log_share) {
    const Number fading = strength * std::exp(log_share);
    const Number pressure = slow_shock_by_field(waves, ahead, fading).behind.pressure;
    return fading + std::log(pressure / ahead.pressure) - strength;
  };
  return slow_shock_by_field(waves, ahead,
                             strength * std::exp(root_of_rising<Number>(surplus, 0, 1)));
}

Wave shock_or_fan(const WaveSide& waves, Family family, const Gas& ahead, Number strength) {
  if (!(strength > 0)) return fan(waves, family, ahead, strength);
  return (family == Family::kFast ? fast_shock : slow_shock)(waves, ahead, strength);
}

}  // namespace

/// For any strength of the fast wave, the slow wave is chosen to give the wanted p/|b|. The final
/// pressure then rises with that strength, so a search in one variable finds it.
std::vector<Wave> WaveSide::leading_to(const Gas& ahead, Number pressure, Across b) const {
  std::vector<Wave> waves;
  const auto surplus = [&](Number strength) {
    waves = {shock_or_fan(*this, Family::kFast, ahead, strength)};
    if (medium.normal_field == 0) return std::log(waves[0].behind.total_pressure() / pressure);
    waves.push_back(rotation(waves[0].behind, std::arg(b)));
    const Gas turned = waves[1].behind;
    const Number slow = std::log(pressure / turned.pressure * std::abs(turned.b) / std::abs(b));
    waves.push_back(shock_or_fan(*this, Family::kSlow, turned, slow));
    return std::log(waves[2].behind.pressure / pressure);
  };
  constexpr Number kNoise = 1e-15;  // The error of the integration across a fan.
  surplus(root_of_rising<Number>(surplus, 0, 0.5, kNoise));
  return waves;
}

void WaveSide::tabulate(Wave& wave) const {
  constexpr int kSteps = 512;
  while (!wave.path.empty() && wave.path.size() <= kSteps)
    wave.path.push_back(across_fan(*this, wave.family, wave.path.back(), wave.strength / kSteps));
}

Wave WaveSide::magnetosonic(Family family, const Gas& ahead, Number strength) const {
  const Number scale = family == Family::kFast && strength > 0
                           ? (medium.gamma + 1) / 2
                           : Characteristic(medium, family, ahead).stiffness;
  Wave wave = shock_or_fan(*this, family, ahead, scale * strength);
  tabulate(wave);
  return wave;
}

Wave WaveSide::rotation(const Gas& ahead, Number angle) const {
  const Number lightness = 1 / std::sqrt(ahead.density);
  Gas behind = ahead;
  behind.b = std::polar(std::abs(ahead.b), angle);
  behind.velocity -= side * std::copysign(lightness, medium.normal_field) * (behind.b - ahead.b);
  const Number speed = ahead.normal_velocity + side * std::abs(medium.normal_field) * lightness;
  return {behind, speed, speed};
}

Gas WaveSide::inside(const Wave& fan, Number speed) const {
  const auto passed = [&](const Gas& gas) {
    return side * (speed_of(*this, fan.family, gas) - speed);
  };
  const auto after = std::partition_point(fan.path.begin() + 1, fan.path.end() - 1,
                                          [&](const Gas& gas) { return passed(gas) > 0; });
  const Number step = fan.strength / Number(fan.path.size() - 1);
  const auto at = [&](Number share) {
    return across_fan(*this, fan.family, after[-1], std::clamp<Number>(share, 0, 1) * step);
  };
  // In the last steps before a vacuum, the speeds differ only by round-off.
  if (passed(after[-1]) <= 0) return after[-1];
  if (const Gas last = at(1); passed(last) >= 0) return last;
  return at(root_of_rising<Number>([&](Number share) { return -passed(at(share)); }, 0, 1));
}

}  // namespace mhdbench::riemann
