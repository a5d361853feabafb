#pragma once

#include <optional>
#include <string>

#include "solver/mesh/triple.hpp"

namespace mhdbench {

/// What a case knows of its flow beyond the grid and the equations. The diagnosis of a failed
/// suite compares the runs by it. Whatever is not known or not notable stays at its default.
struct Regime {
  std::optional<Axis> axis;  ///< The only axis along which the flow varies.
  std::string wave;          ///< The wave's family, such as "fast".
  int direction = 0;         ///< 1 if the flow moves towards higher coordinates, −1 if lower.
  double density = 1;        ///< A typical density.
  double mach = 0;           ///< The largest speed of the gas over the speed of sound.
  double beta = 1;           ///< The gas pressure over the magnetic pressure, if there is a field.
  bool reversed_field = false;  ///< Whether the field points against the wave vector or the tube.
};

}  // namespace mhdbench
