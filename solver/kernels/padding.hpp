#pragma once

#include "solver/mesh/loop.hpp"

namespace mhdbench::kernels {

/// The last three are the normal field on a face of each cell.
struct BoundaryEnergy {
  Loop loop;  ///< The padding's cells next to a given boundary. Exactly these are written.
  View energy;
  ConstView outer_face;
  ConstView given_face;   ///< On the boundary, as the given state has it.
  ConstView actual_face;  ///< There, as the run has evolved it.
};

/// Changes the energy so that the cells keep the given pressure, with b as the mean of two faces.
void keep_given_pressure(const BoundaryEnergy& arguments);

}  // namespace mhdbench::kernels
