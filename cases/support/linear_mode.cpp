#include "cases/support/linear_mode.hpp"

#include <numbers>

#include "solver/diagnostics/volume_mean.hpp"

namespace mhdbench {
namespace {

using Amplitude = Perturbation::Amplitude;
using Amplitudes = Triple<Amplitude>;

constexpr Amplitude kImaginary{0, 1};
constexpr int kFirstField = 5;
constexpr std::size_t kModeVariables = 8;

Amplitudes as_amplitudes(const Vector3& vector) { return {{vector[kX], vector[kY], vector[kZ]}}; }

Amplitude inner(const Amplitudes& first, const Amplitudes& second) {
  return dot(per_axis([&](Axis axis) { return std::conj(first[axis]); }), second);
}

using ModeVector = std::array<Amplitude, kModeVariables>;
/// A matrix is stored column by column.
using ModeMatrix = std::array<ModeVector, kModeVariables>;

ModeVector as_vector(const Perturbation& q) {
  return {q.density,  q.velocity[kX], q.velocity[kY], q.velocity[kZ],
          q.pressure, q.b[kX],        q.b[kY],        q.b[kZ]};
}

Perturbation as_perturbation(const ModeVector& q) {
  return {q[0], {{q[1], q[2], q[3]}}, q[4], {{q[5], q[6], q[7]}}};
}

ModeVector applied(const ModeMatrix& matrix, const ModeVector& vector) {
  ModeVector result{};
  for (std::size_t column = 0; column < kModeVariables; ++column) {
    for (std::size_t row = 0; row < kModeVariables; ++row)
      result[row] += matrix[column][row] * vector[column];
  }
  return result;
}

/// exp(matrix · time), by Taylor's series over a short time, and repeated squaring.
ModeMatrix exponential(const ModeMatrix& matrix, double time) {
  constexpr int kTerms = 18;
  double size = 0;
  for (const ModeVector& column : matrix) {
    for (const Amplitude& entry : column) size += std::abs(entry) * time;
  }
  const int squarings = size > 1 && std::isfinite(size) ? std::ilogb(size) + 1 : 0;
  const double step = std::ldexp(time, -squarings);
  ModeMatrix result{};
  for (std::size_t column = 0; column < kModeVariables; ++column) {
    for (int term = kTerms; term > 0; --term) {  // Horner's rule.
      result[column] = applied(matrix, result[column]);
      for (Amplitude& entry : result[column]) entry *= step / term;
      result[column][column] += 1;
    }
  }
  for (int i = 0; i < squarings; ++i) {
    const ModeMatrix root = result;
    for (ModeVector& column : result) column = applied(root, column);
  }
  return result;
}

}  // namespace

Perturbation Perturbation::of(double density, const Vector3& velocity, double pressure,
                              const Vector3& b, Amplitude factor) {
  return {factor * density, factor * as_amplitudes(velocity), factor * pressure,
          factor * as_amplitudes(b)};
}

/// In the frame of the gas, whose density is ρ, sound speed a and field B:
///
///   dδρ/dt = −iρ k·δv,   ρ dδv/dt = −ik (δp + B·δb) + i(k·B) δb − μ (k² δv + k (k·δv)/3),
///   dδp/dt = −iρa² k·δv,   dδb/dt = i(k·B) δv − iB (k·δv) − ηk² δb.
Perturbation LinearMode::rate_of(const Perturbation& perturbation) const {
  const auto& [density, v, pressure, b] = perturbation;
  const Amplitudes k = as_amplitudes(k_);
  const Amplitudes field = as_amplitudes(gas_.b);
  const Amplitude expansion = kImaginary * dot(k, v);
  const Amplitude bending = kImaginary * dot(k, field);
  const Amplitudes force = bending * b - kImaginary * (pressure + dot(field, b)) * k -
                           physics_.viscosity * (dot(k, k) * v + dot(k, v) / 3.0 * k);
  return {-gas_.density * expansion, (1 / gas_.density) * force,
          -gas_.density * gas_.sound_speed * gas_.sound_speed * expansion,
          bending * v - expansion * field - physics_.resistivity * dot(k, k) * b};
}

Perturbation LinearMode::evolved(const Perturbation& start, double time) const {
  ModeMatrix matrix{};
  for (std::size_t column = 0; column < kModeVariables; ++column) {
    matrix[column][column] = 1;
    matrix[column] = as_vector(rate_of(as_perturbation(matrix[column])));
  }
  ModeVector end = applied(exponential(matrix, time), as_vector(start));
  for (Amplitude& entry : end) entry *= std::polar(1.0, -dot(k_, gas_.velocity) * time);
  return as_perturbation(end);
}

StoredAmplitudes LinearMode::stored(const Perturbation& perturbation) const {
  const auto& [density, v, pressure, b] = perturbation;
  const Amplitudes flow = as_amplitudes(gas_.velocity);
  const Amplitude energy = pressure / (physics_.gamma - 1) + 0.5 * dot(flow, flow) * density +
                           gas_.density * dot(flow, v) + dot(as_amplitudes(gas_.b), b);
  return as_vector({density, gas_.density * v + density * flow, energy, b});
}

Perturbation LinearMode::primitive(const StoredAmplitudes& amplitudes) const {
  const auto [density, momentum, energy, b] = as_perturbation(amplitudes);
  const Amplitudes flow = as_amplitudes(gas_.velocity);
  const Amplitude heat = energy + 0.5 * dot(flow, flow) * density - dot(flow, momentum) -
                         dot(as_amplitudes(gas_.b), b);
  return {density, (1 / gas_.density) * (momentum - density * flow),
          physics_.has_energy() ? (physics_.gamma - 1) * heat
                                : gas_.sound_speed * gas_.sound_speed * density,
          b};
}

Amplitude LinearMode::averaging(const Grid& grid, Axis axis, bool on_faces) const {
  const double half = k_[axis] * grid.spacing(axis) / 2;
  if (on_faces || half == 0) return std::polar(1.0, -half);
  return std::sin(half) / half;
}

Amplitude LinearMode::overlap(const Perturbation& first, const Perturbation& second) const {
  const double square = gas_.sound_speed * gas_.sound_speed;
  const auto entropy = [&](const Perturbation& q) { return q.pressure - square * q.density; };
  return (std::conj(first.pressure) * second.pressure +
          std::conj(entropy(first)) * entropy(second)) /
             (gas_.density * square) +
         gas_.density * inner(first.velocity, second.velocity) + inner(first.b, second.b);
}

/// The error's Fourier mode is projected on the exact wave. That gives the complex ratio r of the
/// computed wave to the exact one, and ln r = −(damping + ik δc) t.
Metrics LinearMode::wave_errors(const Block& block, const State& state, const Representation& form,
                                const ExactCase::Averages& truth, const Perturbation& exact,
                                double speed, double time) const {
  const Grid& grid = block.grid();
  const bool resolved = std::ranges::all_of(
      kAxes, [&](Axis axis) { return std::abs(k_[axis]) * grid.spacing(axis) < 3; });
  if (!resolved || !grid.periodic() || !(time > 0)) return {};
  const auto means = volume_means(block, [&](const Index3& cell) {
    const Index3 global = block.global(cell);
    const Amplitude turn = std::polar(
        2.0, -dot(k_, per_axis([&](Axis axis) { return grid.centre(axis, global[axis]); })));
    const CellValues found = cell_values(state.fluid, state.magnetic, cell);
    const CellValues expected = truth(cell);
    const ModeVector error = as_vector(
        Perturbation::of(found.density - expected.density, found.momentum - expected.momentum,
                         found.energy - expected.energy, found.b - expected.b, turn));
    std::array<double, 2 * kModeVariables> parts{};
    for (std::size_t i = 0; i < kModeVariables; ++i) {
      parts[2 * i] = error[i].real();
      parts[2 * i + 1] = error[i].imag();
    }
    return parts;
  });
  StoredAmplitudes error{};
  for (int i = 0; i < std::ssize(error); ++i) {
    error[i] = {means[2 * i], means[2 * i + 1]};
    for (const Axis axis : kAxes) {
      const bool on_faces = form.has_faces() && i == kFirstField + axis;
      if (on_faces || !form.has_points()) error[i] /= averaging(grid, axis, on_faces);
    }
  }
  const Amplitude rate =
      -std::log(1.0 + overlap(exact, primitive(error)) / overlap(exact, exact)) / time;
  if (!std::isfinite(std::abs(rate))) return {};
  Metrics metrics{{"damping_rate", rate.real()}};
  if (const double frequency = norm(k_) * speed; frequency != 0) {
    append(metrics, {{"speed_error", rate.imag() / frequency},
                     {"error_per_period", 2 * std::numbers::pi * std::abs(rate / frequency)}});
  }
  return metrics;
}

/// Twice the energy of the wave is its overlap with itself, and the amplitude falls at half the
/// rate of the energy.
std::array<double, 2> LinearMode::unit_damping(const Perturbation& wave) const {
  const double energy = overlap(wave, wave).real();
  const double shear = dot(k_, k_) * inner(wave.velocity, wave.velocity).real();
  return {gas_.density * (shear + std::norm(dot(as_amplitudes(k_), wave.velocity)) / 3) / energy,
          dot(k_, k_) * inner(wave.b, wave.b).real() / energy};
}

}  // namespace mhdbench
