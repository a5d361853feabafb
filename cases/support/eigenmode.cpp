#include "cases/support/eigenmode.hpp"

#include "solver/errors.hpp"

namespace mhdbench {
namespace {

constexpr Vector3 kField{1, std::numbers::sqrt2, 0.5};

/// From the linearised equations for a wave of speed c, with b_n = 1:
/// c δρ = δv_n,   c δv_t = −δb_t,   c δb_t = b_t δv_n − δv_t,   δp = δρ.
Eigenmode magnetosonic(double speed, bool magnetic) {
  const Vector3 b =
      magnetic ? speed * speed / (speed * speed - 1) * Vector3{0, kField[1], kField[2]} : Vector3{};
  return {speed, 1, Vector3{speed, 0, 0} - (1 / speed) * b, 1, b};
}

}  // namespace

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

CellValues Eigenmode::state(const Physics& physics, const PlaneWave& plane, double size) const {
  return conserved(physics, 1 + size * density,
                   plane.to_grid(Vector3{flow, 0, 0} + size * velocity),
                   1 / physics.gamma + size * pressure, plane.to_grid(kField + size * b));
}

ParameterList eigenmode_parameters(const std::vector<Parameter>& geometry) {
  ParameterList list;
  list.with_gas()
      .with_equation_of_state()
      .with_dissipation()
      .add({.name = "wave",
            .fallback = "fast",
            .summary = "wave family; without a field, fast means sound",
            .choices = {"fast", "slow", "alfven", "entropy"}})
      .add(direction_parameter());
  for (const Parameter& parameter : geometry) list.add(parameter);
  return list.with_optional_field().add(
      {"amplitude", 1e-6, "of the density, or of b for the Alfven wave", {0, 0.1}});
}

}  // namespace mhdbench
