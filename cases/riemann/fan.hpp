#pragma once

#include "cases/riemann/waves.hpp"

namespace mhdbench::riemann {

/// The speed of a simple wave of one family, and the rates at which the gas changes across it.
struct Characteristic {
  Characteristic(const Medium& medium, Family family, const Gas& gas);

  Number speed;       ///< c, relative to the gas.
  Number stretching;  ///< d ln |b| / d ln ρ = c²/(c² − c_Alfvén²)
  Number stiffness;   ///< d strength / d ln ρ. See Wave::strength.
};

/// The gas behind a simple wave of this strength.
Gas across_fan(const WaveSide& waves, Family family, const Gas& ahead, Number strength);

}  // namespace mhdbench::riemann
