// A sine wave of one Eigenmode. The exact solution is the linear one, so errors level off near
// amplitude².

#include "cases/support/eigenmode.hpp"
#include "cases/support/linear_mode.hpp"

namespace mhdbench {
namespace {

class LinearWave : public PlaneWaveCase {
 public:
  explicit LinearWave(const Configuration& configuration)
      : PlaneWaveCase(configuration, 3),
        amplitude_(configuration.parameters.real("amplitude")),
        family_(configuration.parameters.text("wave")),
        mode_(eigenmode(configuration.parameters)) {}

  [[nodiscard]] CellValues at(const Vector3& position, double time) const override {
    return mode_.state(problem().physics, plane(),
                       amplitude_ * std::sin(plane().phase(position, mode_.speed * time)));
  }

  /// The errors of the wave's speed and damping. An ideal wave along an axis also gets the metrics
  /// that the report needs to turn the damping into a numerical viscosity and resistivity.
  [[nodiscard]] Metrics conclude_against(const Block& block, const State& state, double time,
                                         const Representation& form,
                                         const Averages& truth) const override {
    const Physics& physics = problem().physics;
    const CellValues rest = mode_.state(physics, plane(), 0);
    const LinearMode linear(physics, {.velocity = rest.velocity(), .b = rest.b},
                            2 * std::numbers::pi * plane().direction());
    // The sine is the real part of exp(i(phase − π/2)).
    const Perturbation wave = Perturbation::of(
        mode_.density, plane().to_grid(mode_.velocity), mode_.pressure, plane().to_grid(mode_.b),
        std::polar(amplitude_, plane().phase({}, mode_.speed * time + 0.25)));
    Metrics metrics = linear.wave_errors(block, state, form, truth, wave, mode_.speed, time);
    const std::optional<Axis> axis = regime().axis;
    if (metrics.empty() || !axis || physics.viscous() || physics.resistive()) return metrics;
    const auto [viscous, resistive] = linear.unit_damping(wave);
    append(metrics, {{"cells_per_wavelength", static_cast<double>(block.grid().cells[*axis])},
                     {"damping_per_viscosity", viscous},
                     {"damping_per_resistivity", resistive}});
    return metrics;
  }

  [[nodiscard]] Regime regime() const override {
    Regime regime = plane().regime(mode_.speed);
    regime.wave = family_;
    regime.mach = std::abs(mode_.flow);
    return regime;
  }

 private:
  double amplitude_;
  std::string family_;
  Eigenmode mode_;
};

}  // namespace

CaseDefinition linear_wave_case() {
  return {.name = "linear-wave",
          .summary = "a fast, slow, Alfven or entropy wave of small amplitude, oblique to the grid",
          .parameters = eigenmode_parameters({axis_parameter()})
                            .derive("t_end", {"one period",
                                              [](const Parameters& set, const Scheme&) {
                                                return 1 / std::abs(eigenmode(set).speed);
                                              }})
                            .finish(),
          .make = make_case<LinearWave>};
}

}  // namespace mhdbench
