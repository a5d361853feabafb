#pragma once

#include "solver/kernels/flux.hpp"
#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"
#include "solver/stencils/line.hpp"

/// The nonlinear steps between the linear stencils. All inputs are point values.
namespace mhdbench::kernels {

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
  View result;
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
  ConstView jumps;  ///< For E_z: the jump of b_y along x, then the jump of b_x along y.
  ConstView speed;  ///< At the cells' centres.
  View electric;
};

/// Damps the jumps of b at each edge, at the largest speed of its four cells.
void add_edge_damping(const EdgeDamping& arguments);

}  // namespace mhdbench::kernels
