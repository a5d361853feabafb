#pragma once

#include "cases/support/oblique.hpp"

namespace mhdbench {

/// A wave of small amplitude on a uniform gas with ρ = 1, sound speed 1 and, along the wave and
/// across it, b = (1, √2, ½). The slow, Alfvén and fast speeds are then ½, 1 and 2.
struct Eigenmode {
  double speed = 0;
  // The perturbations, in the frame of the wave.
  double density = 0;
  Vector3 velocity{};
  double pressure = 0;
  Vector3 b{};
  double flow = 0;  ///< The background's velocity along the wave.

  /// The gas with `size` times the perturbations.
  [[nodiscard]] CellValues state(const Physics& physics, const PlaneWave& plane, double size) const;
};

/// The parameters of the gas, the wave's family and direction, the case's own `geometry`
/// parameters, and the amplitude.
ParameterList eigenmode_parameters(const std::vector<Parameter>& geometry);

/// Throws InputError if the gas has no such wave.
Eigenmode eigenmode(const Parameters& parameters);

}  // namespace mhdbench
