#pragma once

#include "solver/mesh/loop.hpp"

namespace mhdbench::kernels {

/// The three views of faces hold the normal component of b.
struct BoundaryEnergy {
  Loop loop;  ///< The padding's cells next to a given boundary. Exactly these are written.
  View energy;
  ConstView outer_face;
  ConstView given_face;   ///< The face on the boundary, in the given state.
  ConstView actual_face;  ///< The same face, as the run has evolved it.
};

/// Changes the energy so that the cells keep the given pressure, with b as the mean of two faces.
void keep_given_pressure(const BoundaryEnergy& arguments);

}  // namespace mhdbench::kernels
