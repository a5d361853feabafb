#pragma once

#include "solver/mesh/parity.hpp"

namespace mhdbench::stencils {

/// The weights that continue a smooth field beyond a boundary.
///
/// A layer outside is the mirror image of one inside, plus the amount by which a polynomial departs
/// from that symmetry. The polynomial is fitted by least squares to twice as many cells as it has
/// coefficients. So smooth fields are continued at the polynomial's order, while the shortest waves
/// are simply mirrored. That preserves the stable time step, which interpolation through the
/// nearest cells would halve.
struct Continuation {
  static constexpr int kMostCells = 10;
  static constexpr int kMostLayers = 6;

  int cells = 0;
  /// For each layer outside: entry 0 weights the last value inside, and entry i the difference
  /// between the value i layers farther in and that one.
  std::array<std::array<double, kMostCells>, kMostLayers> weights{};
};

/// The number of cells in the fit, for a scheme with this halo. The polynomial's degree is 2 for
/// S2, and 4 for the other schemes.
constexpr int fitted_cells(Index halo) { return halo <= 2 ? 6 : Continuation::kMostCells; }

/// Returns the weights, which are derived on first use. With `on_faces` the last value lies on the
/// boundary, and otherwise half a cell inside.
const Continuation& continuation(Index halo, bool odd, bool on_faces, Fit fit);

}  // namespace mhdbench::stencils
