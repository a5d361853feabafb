#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

namespace mhdbench::kernels {

struct Survey {
  Loop loop;  ///< It must run along the lanes, and is not rounded up to whole vectors.
  const Physics& physics;
  ConstView fluid;
  ConstView magnetic;           ///< Cell averages.
  Vector3 resolution{1, 1, 1};  ///< The Δᵢ; see Grid.
  /// Whether find_extremes() multiplies the flow speed of a hypersonic adiabatic gas by up to 2. An
  /// Euler step takes ½ρ|Δv|² from the internal energy, and a full step would use it all up.
  bool spares_cold_gas = false;
};

/// The maxima over the cells that limit the time step.
struct Extremes {
  Vector3 signal_speed{};  ///< The largest |v| + c_f along each axis.
  double inverse_density = 0;
  double internal_energy = 0;
  /// The largest Σ |vᵢ|/Δᵢ + c_f √(Σ 1/Δᵢ²): the rate at which the fastest oblique wave crosses
  /// cells.
  double oblique_rate = 0;
  /// The largest √(Σ (vᵢ/Δᵢ)²): the rate at which the gas itself crosses cells.
  double flow_rate = 0;
};

/// Whether every value is finite, and density and pressure are positive.
bool is_physical(const Survey& arguments);

Extremes find_extremes(const Survey& arguments);

}  // namespace mhdbench::kernels
