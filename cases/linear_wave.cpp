// Plane waves of small amplitude on a uniform gas with ρ = 1, sound speed 1 and, along the wave
// and across it, b = (1, √2, ½). The slow, Alfvén and fast speeds are then ½, 1 and 2.
// The exact solution is the linear one, so errors level off near amplitude².

#include "cases/support/common.hpp"
#include "cases/support/oblique.hpp"
#include "solver/errors.hpp"

namespace mhdbench {
namespace {

constexpr Vector3 kField{1, std::numbers::sqrt2, 0.5};

/// The speed of a wave, and its perturbations in the frame of the wave.
struct Eigenmode {
  double speed = 0;
  double density = 0;
  Vector3 velocity{};
  double pressure = 0;
  Vector3 b{};
  double flow = 0;  ///< Of the background, along the wave.
};

/// From the linearised equations for a wave of speed c, with b_n = 1:
/// c δρ = δv_n,   c δv_t = −δb_t,   c δb_t = b_t δv_n − δv_t,   δp = δρ.
Eigenmode magnetosonic(double speed, bool magnetic) {
  const Vector3 b =
      magnetic ? speed * speed / (speed * speed - 1) * Vector3{0, kField[1], kField[2]} : Vector3{};
  return {speed, 1, Vector3{speed, 0, 0} - (1 / speed) * b, 1, b};
}

Eigenmode eigenmode(const Parameters& parameters) {
  const std::string& wave = parameters.text("wave");
  const bool magnetic = parameters.flag("magnetic");
  const double sign = direction_sign(parameters);
  if (wave == "entropy") {
    if (is_isothermal(parameters)) {
      throw InputError("an isothermal gas has no entropy wave; set eos=adiabatic or another wave");
    }
    return {.speed = sign, .density = 1, .flow = sign};
  }
  if (wave == "fast") return magnetosonic(sign * (magnetic ? 2 : 1), magnetic);
  if (!magnetic) {
    throw InputError("the " + wave + " wave needs a field; set magnetic=true or wave=fast");
  }
  if (wave == "slow") return magnetosonic(sign / 2, magnetic);
  const Vector3 b = (1 / 1.5) * Vector3{0, -kField[2], kField[1]};
  return {.speed = sign, .velocity = -sign * b, .b = b};
}

class LinearWave : public BandLimitedCase {
 public:
  explicit LinearWave(const Configuration& configuration)
      : BandLimitedCase(
            common_problem(configuration, PlaneWave::of(configuration.parameters).box()), 3),
        plane_(PlaneWave::of(configuration.parameters)),
        amplitude_(configuration.parameters.real("amplitude")),
        mode_(eigenmode(configuration.parameters)) {}

  [[nodiscard]] CellValues at(const Vector3& position, double time) const override {
    const Physics& physics = problem().physics;
    const double wave = amplitude_ * std::sin(plane_.phase(position, mode_.speed * time));
    return conserved(physics, 1 + wave * mode_.density,
                     plane_.to_grid(Vector3{mode_.flow, 0, 0} + wave * mode_.velocity),
                     1 / physics.gamma + wave * mode_.pressure,
                     plane_.to_grid(kField + wave * mode_.b));
  }

 private:
  PlaneWave plane_;
  double amplitude_;
  Eigenmode mode_;
};

}  // namespace

CaseDefinition linear_wave_case() {
  return {.name = "linear-wave",
          .summary = "a fast, slow, Alfven or entropy wave of small amplitude, oblique to the grid",
          .parameters =
              ParameterList()
                  .with_gas()
                  .with_equation_of_state()
                  .with_dissipation()
                  .add({.name = "wave",
                        .fallback = "fast",
                        .summary = "wave family; without a field, fast means sound",
                        .choices = {"fast", "slow", "alfven", "entropy"}})
                  .add(direction_parameter())
                  .add(axis_parameter())
                  .add({"magnetic", true, "whether there is a magnetic field"})
                  .add({"amplitude", 1e-6, "of the density, or of b for the Alfven wave", {0, 0.1}})
                  .derive("t_end", {"one period",
                                    [](const Parameters& set, const Scheme&) {
                                      return 1 / std::abs(eigenmode(set).speed);
                                    }})
                  .finish(),
          .make = make_case<LinearWave>};
}

}  // namespace mhdbench
