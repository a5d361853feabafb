#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

namespace mhdbench::kernels {

struct Combine {
  Loop loop;
  double first_weight;
  ConstView first;
  double second_weight;
  ConstView second;
  View result;  ///< May be either input.
};

/// The weighted sum of two fields.
void combine(const Combine& arguments);

struct Boost {
  Loop loop;
  Vector3 velocity;
  bool has_energy;
  View fluid;
};

/// Takes the fluid to the frame that moves with `velocity`, at unchanged pressure.
void boost(const Boost& arguments);

struct Stress {
  Loop loop;
  bool symmetric;
  /// Component 3l + n holds ∂ₗvₙ, unless l is collapsed, and becomes τₗₙ / μ.
  View tensor;
};

/// τₗₙ = μ (∂ₗvₙ + ⅓ δₗₙ ∇·v), or the symmetric μ (∂ₗvₙ + ∂ₙvₗ − ⅔ δₗₙ ∇·v) of equal divergence.
void gradient_to_stress(const Stress& arguments);

/// All fields are point values.
struct DissipativeWork {
  Loop loop;
  const Physics& physics;
  ConstView fluid;
  ConstView magnetic;
  ConstView stress;   ///< τ / μ; read if there is viscosity.
  ConstView current;  ///< ηj; read if there is resistivity.
  View flux;
};

/// The energy flux −τ·v + ηj × b.
void dissipative_energy_flux(const DissipativeWork& arguments);

/// All fields are point values. A field whose amplitude is zero is not read.
struct PointSources {
  Loop loop;
  const Physics& physics;
  ConstView fluid;
  ConstView magnetic;
  double kinetic_amplitude;
  ConstView acceleration;
  double magnetic_amplitude;
  ConstView magnetic_force;
  View momentum;            ///< Written if there is an acceleration.
  View energy;              ///< Written if there is an energy equation.
  bool accumulate = false;  ///< Add to both instead of replacing them.
};

/// ρa for the momentum, and ρv·a + b·f − λU⁴ for the energy.
void point_sources(const PointSources& arguments);

}  // namespace mhdbench::kernels
