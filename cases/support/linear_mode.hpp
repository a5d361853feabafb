#pragma once

#include <complex>

#include "cases/support/exact_case.hpp"

/// One Fourier mode of the equations, linearised about a uniform gas.
namespace mhdbench {

struct UniformGas {
  double density = 1;
  Vector3 velocity{};
  double sound_speed = 1;
  Vector3 b{};
};

/// The complex amplitudes of exp(ik·x) in the stored variables, in the order of a State with energy
/// and field: density, momentum, energy and b.
using StoredAmplitudes = std::array<std::complex<double>, 8>;

/// The complex amplitudes of exp(ik·x) in the primitive variables.
struct Perturbation {
  using Amplitude = std::complex<double>;

  Amplitude density;
  Triple<Amplitude> velocity{};
  Amplitude pressure;
  Triple<Amplitude> b{};

  static Perturbation of(double density, const Vector3& velocity, double pressure, const Vector3& b,
                         Amplitude factor);
};

class LinearMode {
 public:
  LinearMode(const Physics& physics, const UniformGas& gas, const Vector3& wave_vector)
      : physics_(physics), gas_(gas), k_(wave_vector) {}

  [[nodiscard]] const UniformGas& gas() const { return gas_; }
  [[nodiscard]] const Vector3& wave_vector() const { return k_; }

  /// The exact solution after this time, with viscosity and resistivity.
  [[nodiscard]] Perturbation evolved(const Perturbation& start, double time) const;

  [[nodiscard]] StoredAmplitudes stored(const Perturbation& perturbation) const;
  /// The factor along one axis that turns the mode's value at a cell's centre into its cell average
  /// or, if `on_faces`, into its value on the lower face.
  [[nodiscard]] std::complex<double> averaging(const Grid& grid, Axis axis, bool on_faces) const;

  /// `speed_error`, `damping_rate` and `error_per_period` of a travelling wave; docs/cases.md
  /// defines them. `exact` and `truth` are the wave at `time`, and `speed` is its speed relative to
  /// the grid. The result is empty unless the grid is periodic and resolves the wave. Collective.
  [[nodiscard]] Metrics wave_errors(const Block& block, const State& state,
                                    const Representation& form, const ExactCase::Averages& truth,
                                    const Perturbation& exact, double speed, double time) const;

  /// The rates at which a unit kinematic viscosity and a unit resistivity would damp an ideal wave.
  [[nodiscard]] std::array<double, 2> unit_damping(const Perturbation& wave) const;

 private:
  [[nodiscard]] Perturbation rate_of(const Perturbation& perturbation) const;
  [[nodiscard]] Perturbation primitive(const StoredAmplitudes& amplitudes) const;
  /// The inner product of the wave energy, in which the families of ideal waves are orthogonal.
  [[nodiscard]] std::complex<double> overlap(const Perturbation& first,
                                             const Perturbation& second) const;

  Physics physics_;
  UniformGas gas_;
  Vector3 k_;
};

}  // namespace mhdbench
