#pragma once

#include <optional>

#include "solver/kernels/flux.hpp"
#include "solver/kernels/transform.hpp"
#include "solver/physics.hpp"
#include "solver/stencils/weno_settings.hpp"

namespace mhdbench::kernels {

/// The cell averages from which a GPU's Riemann solver reconstructs the sides itself. Each tile
/// reconstructs the rim of its transformation again, which pays only for these narrow stencils.
struct SideSources {
  static constexpr int kRadius = 2;
  static constexpr int kReach = 1;
  static constexpr int kMost = 7;

  Weno weno;
  /// In the order of a side. They have one layout, with halos and corners along three active axes.
  std::array<ConstView, kMost> averages;
};

/// Vectors are given in the right-handed frame of the face: (normal, first tangent, second
/// tangent). The results may overwrite the inputs if they start at `left` and follow each other in
/// order.
struct Riemann {
  Loop loop;
  const Physics& physics;
  double resolution;  ///< The Grid::resolution() along the normal, for the diffusion speeds.
  /// Point values on either side: the fluid's variables, then the two tangential components of b.
  ConstView left;
  ConstView right;
  ConstView normal_field;
  ConstView rim;  ///< 1 where the low-Mach flux must be Rusanov's, else 0.
  View flux;      ///< The flux of the fluid's variables.
  View velocity;  ///< With viscosity: the mean of the two sides.
  /// With a magnetic field: E = −v×b along the two tangents, on either side.
  View left_electric;
  View right_electric;
  View speed;  ///< With a magnetic field: the speed at which edges damp jumps of b.
  Flux solver = Flux::kRusanov;
  /// If the sides and the normal field are face averages. The results must then lie elsewhere.
  FaceTransformation to_points{};
  std::optional<SideSources> sources{};  ///< Takes the place of `left` and `right`.
};

/// Computes the numerical flux, and the values that the edges need from each face.
void solve_riemann(const Riemann& arguments);

}  // namespace mhdbench::kernels
