// The circularly polarised Alfvén wave with viscosity μ and resistivity η. Its |b| and its heating
// stay uniform, so it is an exact solution at any amplitude A. With ρ = 1, a field of 1 along the
// wave, and v = V e^(iks) and b = B e^(iks) across it as complex numbers:
//
//   dV/dt = ikB − μk²V,   dB/dt = ikV − ηk²B,   B(0) = A,   V(0) = ∓A.
//
// The total energy is conserved, which gives the pressure.

#include "cases/support/common.hpp"
#include "cases/support/oblique.hpp"

namespace mhdbench {
namespace {

class DampedAlfvenWave : public PlaneWaveCase {
 public:
  explicit DampedAlfvenWave(const Configuration& configuration)
      : PlaneWaveCase(configuration, 1),
        amplitude_(configuration.parameters.real("amplitude")),
        pressure_(configuration.parameters.real("pressure")),
        sign_(direction_sign(configuration.parameters)) {}

  [[nodiscard]] CellValues at(const Vector3& position, double time) const override {
    const auto [v, b] = amplitudes_at(time);
    const auto across = [&](Complex amplitude) {
      const Complex value = amplitude * std::polar(1.0, plane().phase(position, 0));
      return plane().to_grid({0, value.imag(), value.real()});
    };
    const Physics& physics = problem().physics;
    const double heat = amplitude_ * amplitude_ - (std::norm(v) + std::norm(b)) / 2;
    return conserved(physics, 1, across(v), pressure_ + (physics.gamma - 1) * heat,
                     plane().direction() + across(b));
  }

  [[nodiscard]] Regime regime() const override {
    Regime regime = plane().regime(sign_);
    regime.wave = "alfven";
    return regime;
  }

 private:
  /// V and B at this time. The matrix of the system is −m + N, with m = (μ + η)k²/2, and N² = λ² =
  /// ((η − μ)k²/2)² − k². So its exponential is e^(−mt) (cosh λt + N sinh λt / λ).
  [[nodiscard]] std::array<Complex, 2> amplitudes_at(double time) const {
    constexpr double kWavenumber = 2 * std::numbers::pi;
    const Physics& physics = problem().physics;
    const double mean = (physics.viscosity + physics.resistivity) * kWavenumber * kWavenumber / 2;
    const double split = (physics.resistivity - physics.viscosity) * kWavenumber * kWavenumber / 2;
    const Complex root = std::sqrt(Complex(split * split - kWavenumber * kWavenumber));
    const Complex slow = std::exp((root - mean) * time);
    const Complex fast = std::exp((-root - mean) * time);
    const Complex even = (slow + fast) / 2.0;
    const Complex odd =
        std::abs(root * time) < 1
            ? std::exp(-mean * time) * (root == 0.0 ? time : std::sinh(root * time) / root)
            : (slow - fast) / (2.0 * root);
    const Complex coupling(0, kWavenumber);
    const double v = -sign_ * amplitude_;
    const double b = amplitude_;
    return {even * v + odd * (split * v + coupling * b),
            even * b + odd * (coupling * v - split * b)};
  }

  double amplitude_;
  double pressure_;
  double sign_;
};

}  // namespace

CaseDefinition damped_alfven_wave_case() {
  return {
      .name = "damped-alfven-wave",
      .summary = "the nonlinear Alfven wave with viscosity and resistivity, and their heat",
      .parameters =
          alfven_wave_parameters().defaults({{"viscosity", 0.01}, {"resistivity", 0.005}}).finish(),
      .make = make_case<DampedAlfvenWave>};
}

}  // namespace mhdbench
