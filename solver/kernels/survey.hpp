#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

namespace mhdbench::kernels {

struct Survey {
  Loop loop;  ///< Along the lanes. Exactly its cells count: no range is rounded up.
  const Physics& physics;
  ConstView fluid;
  ConstView magnetic;           ///< Cell averages.
  Vector3 resolution{1, 1, 1};  ///< The Δᵢ; see Grid.
  /// Whether find_extremes() counts the flow speed of a hypersonic adiabatic gas up to twice. An
  /// Euler step takes ½ρ|Δv|² from its internal energy, so longer steps would leave it none.
  bool spares_cold_gas = false;
};

/// What limits the time step.
struct Extremes {
  Vector3 signal_speed{};  ///< The largest |v| + c_f along each axis.
  double inverse_density = 0;
  double internal_energy = 0;
  /// The largest Σ |vᵢ|/Δᵢ + c_f √(Σ 1/Δᵢ²): how many cells the fastest oblique wave crosses.
  double oblique_rate = 0;
  /// The largest √(Σ (vᵢ/Δᵢ)²): how many cells the gas itself crosses.
  double flow_rate = 0;
};

/// Whether every value is finite, and density and pressure are positive.
bool is_physical(const Survey& arguments);

/// The largest |b|.
double largest_field(const Survey& arguments);

Extremes find_extremes(const Survey& arguments);

}  // namespace mhdbench::kernels
