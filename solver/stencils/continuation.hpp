#pragma once

#include "solver/mesh/parity.hpp"

namespace mhdbench::stencils {

/// The weights that continue a smooth field beyond a boundary.
///
/// A layer outside is the mirror image of one inside, plus the amount by which a polynomial departs
/// from that symmetry. The polynomial is fitted by least squares to twice as many cells as it has
/// coefficients. Smooth fields are so continued to its order, while the shortest waves see a
/// mirror. That keeps the stable step, which interpolation through the nearest cells would halve.
struct Continuation {
  static constexpr int kMostCells = 10;
  static constexpr int kMostLayers = 6;

  int cells = 0;
  /// For each layer outside: entry 0 weights the last value inside, and entry i the difference
  /// between the value i layers farther in and that one.
  std::array<std::array<double, kMostCells>, kMostLayers> weights{};
};

/// The cells that are fitted for a scheme with this halo. The degree is 2 for S2, and else 4.
constexpr int fitted_cells(Index halo) { return halo <= 2 ? 6 : Continuation::kMostCells; }

/// With `on_faces` the last value lies on the boundary, and otherwise half a cell inside.
const Continuation& continuation(Index halo, bool odd, bool on_faces, Fit fit);

}  // namespace mhdbench::stencils
