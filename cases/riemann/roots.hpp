#pragma once

#include <cmath>
#include <limits>
#include <utility>

namespace mhdbench::riemann {

/// Finds a point where a rising function is within `noise` of zero, or returns NaN. The search
/// brackets the root by growing steps from `start`, and then closes in by the false position method
/// of Anderson and Björck.
template <class Number, class Function>
Number root_of_rising(Function function, Number start, Number step, Number noise = 0) {
  constexpr int kMostSteps = 200;
  constexpr Number kRoundOff = 4 * std::numeric_limits<Number>::epsilon();
  struct Trial {
    Number at;
    Number value;
  };
  const auto tried = [&](Number at) { return Trial{at, function(at)}; };

  Trial last = tried(start);
  Trial other = last;
  for (int i = 0; other.value * last.value > 0 && i < kMostSteps; ++i, step *= 2)
    other = std::exchange(last, tried(last.at - std::copysign(step, last.value)));
  if (!(other.value * last.value <= 0)) return std::numeric_limits<Number>::quiet_NaN();

  for (int i = 0; i < kMostSteps && std::abs(last.value) > noise + kRoundOff; ++i) {
    const Number width = other.at - last.at;
    if (std::abs(width) <= kRoundOff * std::abs(last.at)) break;
    // An occasional bisection gets past a kink or a plateau.
    const Number share = i % 6 == 5 ? Number{0.5} : last.value / (last.value - other.value);
    const Number at = last.at + share * width;
    if (at == last.at) break;
    const Trial next = tried(at);
    if (next.value * last.value > 0) {
      const Number gain = 1 - next.value / last.value;
      other.value *= gain > 0 ? gain : Number{0.5};
    } else {
      other = last;
    }
    last = next;
  }
  return last.at;
}

}  // namespace mhdbench::riemann
