#include "cases/riemann/exact_solution.hpp"

#include <algorithm>
#include <numeric>

#include "cases/riemann/fan.hpp"

namespace mhdbench::riemann {
namespace {

using Column = std::array<Number, 3>;

Number size_of(const Column& values) {
  return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), Number{0}));
}

/// Gauss-Jordan elimination of the first `count` rows and columns.
Column solved(std::array<Column, 3> rows, Column right, int count) {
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

/// A transverse field that is weaker than this fraction of the normal field is raised to it. The
/// solution depends continuously on the states, so it changes by a similarly small amount.
constexpr Number kTrace = 1e-15;

Across with_trace(const Medium& medium, Across b) {
  const Number least = kTrace * std::abs(medium.normal_field);
  return std::abs(b) < least ? std::polar(least, std::arg(b)) : b;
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
    : medium_(medium), wave_medium_(medium), outer_{left, right}, seeded_(outer_) {
  if (left.b == Across{} && right.b == Across{} && left.velocity == right.velocity)
    wave_medium_.normal_field = 0;
  for (Gas& gas : seeded_) {
    gas.b = with_trace(wave_medium_, gas.b);
    speed_unit_ += Characteristic(wave_medium_, Family::kFast, gas).speed;
  }
  pressure_unit_ = wave_medium_.normal_field != 0
                       ? std::max(left.pressure, right.pressure)
                       : std::max(left.total_pressure(), right.total_pressure());
  field_unit_ = std::sqrt(left.total_pressure() + right.total_pressure());
}

/// The first unknown z gives p = (1 + kz)^(1/k) with k = (γ − 1)/2γ, so that the velocity behind a
/// fan is nearly linear in it. Beyond z = −1/k, it measures how fast a vacuum widens. The field is
/// then the same on both sides of the vacuum, and so is the electric field.
ExactSolution::Unknowns ExactSolution::try_out(const Unknowns& unknowns) {
  // A gas whose sound speed has fallen to this fraction counts as a vacuum.
  constexpr Number kVacuum = 1e-17;
  const Number power = (medium_.gamma - 1) / (2 * medium_.gamma);
  // As γ nears 1, the pressure would underflow before that.
  const Number emptiest =
      power == 0 ? -HUGE_VALL : (std::max(kVacuum, std::exp(-4000 * power)) - 1) / power;
  const Number z = std::max(unknowns[0], emptiest);
  const Number pressure =
      pressure_unit_ * (power == 0 ? std::exp(z) : std::pow(1 + power * z, 1 / power));
  const Across b = with_trace(wave_medium_, field_unit_ * Across{unknowns[1], unknowns[2]});
  for (const int i : {0, 1})
    waves_[i] = WaveSide{wave_medium_, Number(2 * i - 1)}.leading_to(seeded_[i], pressure, b);

  const Gas& left = waves_[0].back().behind;
  const Gas& right = waves_[1].back().behind;
  const Number widening = z - unknowns[0];
  const Number approach = (left.normal_velocity - right.normal_velocity) / speed_unit_ + widening;
  if (wave_medium_.normal_field == 0) return {approach};
  const Across shear =
      (left.velocity - right.velocity) / speed_unit_ + widening * b / wave_medium_.normal_field;
  return {approach, shear.real(), shear.imag()};
}

bool ExactSolution::converges(Unknowns& unknowns) {
  constexpr Number kNudge = 1e-8;
  constexpr Number kAccepted = 1e-13;
  const int count = wave_medium_.normal_field != 0 ? 3 : 1;
  Unknowns mismatch = try_out(unknowns);
  for (int iteration = 0; iteration < 100 && size_of(mismatch) > kAccepted / 100; ++iteration) {
    std::array<Unknowns, 3> slopes{};
    for (int j = 0; j < count; ++j) {
      Unknowns nudged = unknowns;
      nudged[j] += kNudge;
      const Unknowns changed = try_out(nudged);
      for (int i = 0; i < count; ++i) slopes[i][j] = (changed[i] - mismatch[i]) / kNudge;
    }
    const Unknowns step = solved(slopes, mismatch, count);
    if (!std::isfinite(size_of(step))) break;
    const Number reach = 2 + size_of(unknowns);
    bool gained = false;
    for (int halvings = 0; halvings < 12 && !gained; ++halvings) {
      const Number share = std::ldexp(std::min<Number>(1, reach / size_of(step)), -halvings);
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

std::optional<ExactSolution> ExactSolution::find(const Medium& medium, const Gas& left,
                                                 const Gas& right) {
  ExactSolution solution(medium, left, right);
  const Across b = (left.b + right.b) / (2 * solution.field_unit_);
  Unknowns unknowns{0, b.real(), b.imag()};
  if (!solution.converges(unknowns)) return std::nullopt;
  for (const int i : {0, 1}) {
    for (Wave& wave : solution.waves_[i])
      WaveSide{solution.wave_medium_, Number(2 * i - 1)}.tabulate(wave);
  }
  return solution;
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

Gas ExactSolution::at(Number x, Number time) const {
  return time > 0 ? at(x / time) : outer_[x < 0 ? 0 : 1];
}

/// Since q depends on x/t alone, x q − t F(q) is its integral along x, across any wave.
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
