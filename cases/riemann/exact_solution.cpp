#include "cases/riemann/exact_solution.hpp"

#include <algorithm>
#include <numeric>

namespace mhdbench::riemann {
namespace {

using Column = std::array<Number, 5>;

Number size_of(const Column& values) {
  return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), Number{0}));
}

/// Gauss-Jordan elimination of the first `count` rows and columns.
Column solved(std::array<Column, 5> rows, Column right, int count) {
  for (int i = 0; i < count; ++i) {
    int pivot = i;
    for (int j = i; j < count; ++j)
      pivot = std::abs(rows[j][i]) > std::abs(rows[pivot][i]) ? j : pivot;
    std::swap(rows[i], rows[pivot]);
    std::swap(right[i], right[pivot]);
    for (int j = 0; j < count; ++j) {
      if (j == i) continue;
      const Number factor = rows[j][i] / rows[i][i];
      for (int k = i; k < count; ++k) rows[j][k] -= factor * rows[i][k];
      right[j] -= factor * right[i];
    }
  }
  for (int i = 0; i < count; ++i) right[i] /= rows[i][i];
  return right;
}

/// A share of the way, on which the field turns and does not pass through zero.
Gas between(const Gas& from, const Gas& to, Number share) {
  const auto geometric = [=](auto a, auto b) { return a * std::pow(b / a, share); };
  return {
      geometric(from.density, to.density),
      std::lerp(from.normal_velocity, to.normal_velocity, share),
      from.velocity + share * (to.velocity - from.velocity), geometric(from.pressure, to.pressure),
      std::norm(from.b * to.b) > 0 ? geometric(from.b, to.b) : from.b + share * (to.b - from.b)};
}

}  // namespace

Conserved conserved_of(const Medium& medium, const Gas& gas) {
  const Number squares =
      gas.density * (gas.normal_velocity * gas.normal_velocity + std::norm(gas.velocity)) +
      medium.normal_field * medium.normal_field + std::norm(gas.b);
  const Across momentum = gas.density * gas.velocity;
  return {gas.density,
          gas.density * gas.normal_velocity,
          momentum.real(),
          momentum.imag(),
          medium.gamma == 1 ? 0 : gas.pressure / (medium.gamma - 1) + squares / 2,
          gas.b.real(),
          gas.b.imag()};
}

Conserved flux_of(const Medium& medium, const Gas& gas) {
  const Number u = gas.normal_velocity;
  const Number field = medium.normal_field;
  const Number stress = gas.total_pressure() - field * field / 2;
  const Across momentum = gas.density * u * gas.velocity - field * gas.b;
  const Across b = u * gas.b - field * gas.velocity;
  const Number energy = u * (conserved_of(medium, gas)[4] + stress) -
                        field * (std::conj(gas.b) * gas.velocity).real();
  return {gas.density * u, gas.density * u * u + stress,   momentum.real(),
          momentum.imag(), medium.gamma == 1 ? 0 : energy, b.real(),
          b.imag()};
}

ExactSolution::ExactSolution(const Medium& medium, const Gas& left, const Gas& right)
    : medium_(medium), wave_medium_(medium), outer_{left, right} {
  if (left.b == Across{} && right.b == Across{} && left.velocity == right.velocity)
    wave_medium_.normal_field = 0;
}

ExactSolution::Unknowns ExactSolution::try_out(const Unknowns& unknowns) {
  const bool coupled = wave_medium_.normal_field != 0;
  for (const int i : {0, 1}) {
    const WaveSide side{wave_medium_, Number(2 * i - 1)};
    std::vector<Wave>& waves = waves_[i];
    waves = {side.magnetosonic(Family::kFast, outer_[i], unknowns[i])};
    if (!coupled) continue;
    waves.push_back(side.rotation(waves.back().behind, unknowns[4]));
    waves.push_back(side.magnetosonic(Family::kSlow, waves.back().behind, unknowns[2 + i]));
  }
  const Gas& left = waves_[0].back().behind;
  const Gas& right = waves_[1].back().behind;
  const Number speed = std::abs(waves_[0][0].head - outer_[0].normal_velocity) +
                       std::abs(waves_[1][0].head - outer_[1].normal_velocity);
  const Number approach = (left.normal_velocity - right.normal_velocity) / speed;
  if (!coupled) return {std::log(left.total_pressure() / right.total_pressure()), approach};
  const Across shear = (left.velocity - right.velocity) / speed;
  return {std::log(left.pressure / right.pressure), approach, shear.real(), shear.imag(),
          std::log(std::abs(left.b / right.b))};
}

bool ExactSolution::converges(Unknowns& unknowns) {
  constexpr Number kNudge = 1e-8;
  constexpr Number kAccepted = 1e-13;
  const int count = wave_medium_.normal_field != 0 ? 5 : 2;
  Unknowns mismatch = try_out(unknowns);
  for (int iteration = 0; iteration < 40 && size_of(mismatch) > kAccepted / 1000; ++iteration) {
    std::array<Unknowns, 5> slopes{};
    for (int j = 0; j < count; ++j) {
      Unknowns nudged = unknowns;
      nudged[j] += kNudge;
      const Unknowns changed = try_out(nudged);
      for (int i = 0; i < count; ++i) slopes[i][j] = (changed[i] - mismatch[i]) / kNudge;
    }
    const Unknowns step = solved(slopes, mismatch, count);
    if (!std::isfinite(size_of(step))) break;
    bool gained = false;
    for (int halvings = 0; halvings < 8 && !gained; ++halvings) {
      const Number share = std::ldexp(std::min<Number>(1, 2 / size_of(step)), -halvings);
      Unknowns tried = unknowns;
      for (int i = 0; i < count; ++i) tried[i] -= share * step[i];
      const Unknowns left_over = try_out(tried);
      gained = size_of(left_over) < size_of(mismatch);
      if (!gained) continue;
      unknowns = tried;
      mismatch = left_over;
    }
    if (!gained) break;
  }
  return size_of(try_out(unknowns)) < kAccepted;
}

/// If one leap fails, the right state moves away from the left one in stages.
std::optional<ExactSolution> ExactSolution::find(const Medium& medium, const Gas& left,
                                                 const Gas& right) {
  for (const int stages : {1, 8}) {
    Unknowns unknowns{0, 0, 0, 0, std::arg(between(left, right, Number{0.5} / stages).b)};
    for (int stage = 1; stage <= stages; ++stage) {
      ExactSolution solution(
          medium, left, stage == stages ? right : between(left, right, Number(stage) / stages));
      if (!solution.converges(unknowns)) break;
      if (stage == stages) return solution;
    }
  }
  return std::nullopt;
}

Gas ExactSolution::at(Number speed) const {
  const int i = speed < contact_speed() ? 0 : 1;
  const WaveSide side{wave_medium_, Number(2 * i - 1)};
  Gas gas = outer_[i];
  for (const Wave& wave : waves_[i]) {
    if (side.side * (speed - wave.head) >= 0) break;
    if (side.side * (speed - wave.tail) > 0) return side.inside(wave, speed);
    gas = wave.behind;
  }
  return gas;
}

/// Since q depends on x/t alone, x q − t F(q) is its integral along x, across any wave.
Gas ExactSolution::at(Number x, Number time) const {
  return time > 0 ? at(x / time) : outer_[x < 0 ? 0 : 1];
}

Conserved ExactSolution::average(Number lower, Number upper, Number time) const {
  const std::array ends{at(lower, time), at(upper, time)};
  const std::array values{conserved_of(medium_, ends[0]), conserved_of(medium_, ends[1])};
  const std::array fluxes{flux_of(medium_, ends[0]), flux_of(medium_, ends[1])};
  Conserved mean = values[0];
  for (std::size_t i = 0; i < mean.size(); ++i) {
    mean[i] += (upper * (values[1][i] - values[0][i]) - time * (fluxes[1][i] - fluxes[0][i])) /
               (upper - lower);
  }
  return mean;
}

}  // namespace mhdbench::riemann
