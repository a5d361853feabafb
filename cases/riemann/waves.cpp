#include "cases/riemann/waves.hpp"

#include <algorithm>

namespace mhdbench::riemann {
namespace {

Number alfven_squared(const Medium& medium, const Gas& gas) {
  return medium.normal_field * medium.normal_field / gas.density;
}

/// The speed c of a family relative to the gas, and d ln|b|/d ln ρ = c²/(c² − c_Alfvén²) along it.
struct Characteristic {
  Number speed;
  Number stretching;
};

Characteristic characteristic(const Medium& medium, Family family, const Gas& gas) {
  const Number sound = medium.gamma * gas.pressure / gas.density;
  const Number along = alfven_squared(medium, gas);
  const Number across = std::norm(gas.b) / gas.density;
  // c_fast² − c_Alfvén², in the form that does not cancel.
  const Number excess = sound + across - along;
  const Number root = std::sqrt(excess * excess + 4 * along * across);
  const Number gap = excess >= 0 ? (root + excess) / 2 : 2 * along * across / (root - excess);
  if (family == Family::kFast) return {std::sqrt(along + gap), (along + gap) / gap};
  return {std::sqrt(sound * along / (along + gap)), -sound * gap / ((along + gap) * across)};
}

Gas moved(const Gas& gas, Number step, const Gas& slope) {
  return {gas.density + step * slope.density, gas.normal_velocity + step * slope.normal_velocity,
          gas.velocity + step * slope.velocity, gas.pressure + step * slope.pressure,
          gas.b + step * slope.b};
}

/// One step of RK4 in ln ρ along a fan.
Gas expanded(const WaveSide& waves, Family family, const Gas& start, Number step) {
  const auto slope = [&](const Gas& gas) {
    const auto [speed, stretching] = characteristic(waves.medium, family, gas);
    const Across b = stretching * gas.b;
    return Gas{gas.density, waves.side * speed,
               -waves.side * waves.medium.normal_field / (gas.density * speed) * b,
               waves.medium.gamma * gas.pressure, b};
  };
  const Gas first = slope(start);
  const Gas second = slope(moved(start, step / 2, first));
  const Gas third = slope(moved(start, step / 2, second));
  const Gas fourth = slope(moved(start, step, third));
  return moved(start, step / 6, moved(moved(first, 1, fourth), 2, moved(second, 1, third)));
}

Number speed_of(const WaveSide& waves, Family family, const Gas& gas) {
  return gas.normal_velocity + waves.side * characteristic(waves.medium, family, gas).speed;
}

Wave fan(const WaveSide& waves, Family family, const Gas& ahead, Number strength) {
  constexpr int kSteps = 2048;
  const auto steps = static_cast<int>(std::clamp<Number>(-strength, 0.125, 8) * kSteps);
  Wave wave{.family = family, .path = {ahead}};
  for (int i = 0; i < steps; ++i) {
    wave.path.push_back(expanded(waves, family, wave.path.back(), strength / steps));
  }
  wave.behind = wave.path.back();
  wave.head = speed_of(waves, family, ahead);
  wave.tail = speed_of(waves, family, wave.behind);
  return wave;
}

/// Of a function that is negative near `negative` and positive near `positive`.
template <class Function>
Number root_between(Number negative, Number positive, Function function) {
  while (true) {
    const Number middle = (negative + positive) / 2;
    if (middle == negative || middle == positive || !std::isfinite(middle)) return middle;
    (function(middle) < 0 ? negative : positive) = middle;
  }
}

/// The jump conditions for a shock that multiplies the volume by `shrink` and |b| by `stretch`.
struct Jump {
  const Medium& medium;
  const Gas& ahead;
  Number shrink;
  Number stretch;

  /// From Hugoniot's relation, which expresses the conservation of energy.
  [[nodiscard]] Number pressure() const {
    if (medium.gamma == 1) return ahead.pressure / shrink;
    const Number limit = (medium.gamma + 1) / (medium.gamma - 1);
    const Number heating = (1 - shrink) * (stretch - 1) * (stretch - 1) * std::norm(ahead.b) / 2;
    return (ahead.pressure * (limit - shrink) + heating) / (limit * shrink - 1);
  }
  /// The square of the mass flux, as the normal momentum has it.
  [[nodiscard]] Number flux_squared() const {
    const Number rise =
        pressure() - ahead.pressure + (stretch * stretch - 1) * std::norm(ahead.b) / 2;
    return ahead.density * rise / (1 - shrink);
  }
  /// Less the same as the field and the momentum across have it.
  [[nodiscard]] Number mismatch() const {
    return flux_squared() - ahead.density * medium.normal_field * medium.normal_field *
                                (stretch - 1) / (stretch * shrink - 1);
  }
};

Wave shock(const WaveSide& waves, Family family, const Gas& ahead, Number strength) {
  const Medium& medium = waves.medium;
  const Number tightest = (medium.gamma - 1) / (medium.gamma + 1);
  Jump jump{medium, ahead, 1, 1};
  if (family == Family::kSlow) {
    // The field falls steadily along slow shocks, whereas the density may turn back.
    jump.stretch = std::exp(strength * characteristic(medium, family, ahead).stretching);
    jump.shrink = root_between(1, tightest, [&](Number shrink) {
      return Jump{medium, ahead, shrink, jump.stretch}.mismatch();
    });
  } else {
    const Number ratio = std::exp(medium.gamma * strength);  // Of the pressures, without a field.
    jump.shrink = (tightest * ratio + 1) / (ratio + tightest);
    jump.stretch =
        1 /
        (medium.normal_field == 0 ? jump.shrink : root_between(jump.shrink, 0, [&](Number inverse) {
          return Jump{medium, ahead, jump.shrink, 1 / inverse}.mismatch();
        }));
  }
  const Number flux = waves.side * std::sqrt(jump.flux_squared());
  const Number speed = ahead.normal_velocity + flux / ahead.density;
  const Across b = jump.stretch * ahead.b;
  return {{ahead.density / jump.shrink, speed - flux * jump.shrink / ahead.density,
           ahead.velocity - medium.normal_field / flux * (b - ahead.b), jump.pressure(), b},
          speed,
          speed};
}

}  // namespace

Wave WaveSide::magnetosonic(Family family, const Gas& ahead, Number strength) const {
  // So weak a shock and a compression differ by less than round-off, and its speed would be 0/0.
  constexpr Number kWeakest = 1e-7;
  Wave wave = (strength > kWeakest ? shock : fan)(*this, family, ahead, strength);
  if (strength > 0) wave.head = wave.tail = (wave.head + wave.tail) / 2;
  return wave;
}

Wave WaveSide::rotation(const Gas& ahead, Number angle) const {
  Gas behind = ahead;
  behind.b = std::polar(std::abs(ahead.b), angle);
  behind.velocity -= side * std::copysign(1 / std::sqrt(ahead.density), medium.normal_field) *
                     (behind.b - ahead.b);
  const Number speed = ahead.normal_velocity + side * std::sqrt(alfven_squared(medium, ahead));
  return {behind, speed, speed};
}

Gas WaveSide::inside(const Wave& wave, Number speed) const {
  const auto passed = [&](const Gas& gas) {
    return side * (speed_of(*this, wave.family, gas) - speed);
  };
  const auto after = std::partition_point(wave.path.begin() + 1, wave.path.end() - 1,
                                          [&](const Gas& gas) { return passed(gas) > 0; });
  const auto at = [&](Number step) { return expanded(*this, wave.family, after[-1], step); };
  // Across one step the speed is nearly linear, so false position converges at once.
  Number step = std::log(after->density / after[-1].density);
  for (int i = 0; i < 3; ++i) {
    const Number fall = passed(after[-1]) - passed(at(step));
    if (fall != 0) step *= passed(after[-1]) / fall;
  }
  return at(step);
}

}  // namespace mhdbench::riemann
