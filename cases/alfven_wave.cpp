// The circularly polarised Alfvén wave, an exact solution at any amplitude A (Tóth 2000).
// Along the wave and across it, with the phase θ = 2π(s ∓ t):
//
//   ρ = 1,   b = (1, A sin θ, A cos θ),   v = ∓(0, A sin θ, A cos θ).

#include "cases/support/common.hpp"
#include "cases/support/oblique.hpp"

namespace mhdbench {
namespace {

class AlfvenWave : public PlaneWaveCase {
 public:
  explicit AlfvenWave(const Configuration& configuration)
      : PlaneWaveCase(configuration, 1),
        amplitude_(configuration.parameters.real("amplitude")),
        pressure_(configuration.parameters.real("pressure")),
        sign_(direction_sign(configuration.parameters)) {}

  [[nodiscard]] CellValues at(const Vector3& position, double time) const override {
    const double phase = plane().phase(position, sign_ * time);
    const Vector3 across = amplitude_ * plane().to_grid({0, std::sin(phase), std::cos(phase)});
    return conserved(problem().physics, 1, -sign_ * across, pressure_,
                     plane().direction() + across);
  }

  [[nodiscard]] Regime regime() const override {
    Regime regime = plane().regime(sign_);
    regime.wave = "alfven";
    return regime;
  }

 private:
  double amplitude_;
  double pressure_;
  double sign_;
};

}  // namespace

CaseDefinition alfven_wave_case() {
  return {.name = "alfven-wave",
          .summary = "a nonlinear, circularly polarised Alfven wave, oblique to the grid",
          .parameters = alfven_wave_parameters().finish(),
          .make = make_case<AlfvenWave>};
}

}  // namespace mhdbench
