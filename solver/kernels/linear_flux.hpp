#pragma once

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/flux.hpp"
#include "solver/physics.hpp"

/// The nonlinear steps between the linear stencils. All inputs are point values.
namespace mhdbench::kernels {

struct FluxOutput {
  View to;
  /// With this odd stencil from the faces to the cells, `to` gets its results in place of the
  /// fluxes. That needs a period along the normal, and a place other than the host.
  std::optional<stencils::Line> slope{};
  bool accumulate = false;  ///< Add the slopes to `to` instead of replacing it.
};

struct LinearFlux {
  Loop loop;  ///< Over the cells' lower faces.
  Axis normal;
  const stencils::Line& midpoint;
  const stencils::Line& jump;  ///< As wide as `midpoint`.
  const Physics& physics;
  Flux flux;
  double resolution;       ///< The Grid::resolution() along the normal, for the diffusion speed.
  ConstView fluid;         ///< At the cells' centres.
  ConstView magnetic;      ///< At the cells' centres.
  ConstView normal_field;  ///< On the cells' lower faces.
  ConstView rim;           ///< 1 where the low-Mach flux must be Rusanov's, else 0.
  FluxOutput output;
  Index period = 0;      ///< See Block::period().
  ConstView upcoming{};  ///< The fields that the fluxes will go into, which the host prefetches.
};

/// Linear reconstruction and the numerical flux in one pass: the ideal flux of the mean of the two
/// sides, less the damping of their jump.
void linear_flux(const LinearFlux& arguments);

struct CentreElectric {
  Loop loop;
  const Physics& physics;
  Flux flux;
  double resolution;  ///< The smallest Grid::resolution(), for the diffusion speed.
  ConstView fluid;
  ConstView magnetic;
  Triple<ConstView> rim;  ///< For each axis, 1 where the low-Mach flux must be Rusanov's, else 0.
  View electric;          ///< −v×b
  View speed;             ///< The speed at which edges damp jumps of b.
};

void centre_electric(const CentreElectric& arguments);

struct Velocity {
  Loop loop;
  ConstView fluid;
  View velocity;
};

void point_velocity(const Velocity& arguments);

struct EdgeDamping {
  Loop loop;
  Axis edge;
  /// For E_z: the jump of b_y along x, then the jump of b_x along y. Only the host stores them.
  std::array<Convolve, 2> jumps;
  ConstView speed;  ///< At the cells' centres.
  View electric;
};

/// Damps the jumps of b at each edge, at the largest speed of its four cells.
void add_edge_damping(const EdgeDamping& arguments);

}  // namespace mhdbench::kernels
