// The counts follow the kernels term by term.

#include "solver/cost/operation_count.hpp"

#include <algorithm>

#include "solver/stencils/weno.hpp"

namespace mhdbench {
namespace {

/// The ideal flux and the signal speed of one state, and its two electric fields.
int side_flops(const Physics& physics) {
  const int magnetic = physics.has_energy() ? 39 : 31;
  return (physics.has_energy() ? 22 : 13) + (physics.magnetic ? magnetic : 0);
}

int slow_speed_flops(const Physics& physics) { return physics.magnetic ? 14 : 6; }

int linear_flops(const Scheme& scheme, const Physics& physics, int dimensions) {
  const int fluid = physics.fluid_components();
  const int transformation = 3 * scheme.face_reach() + 2;
  const int midpoint = 3 * (scheme.weno.radius + 1);
  const int low_mach = scheme.flux == Flux::kLowMach ? slow_speed_flops(physics) : 0;
  const int face = 2 * midpoint * (fluid + (physics.magnetic ? 2 : 0)) + side_flops(physics) +
                   (low_mach > 0 ? low_mach + 40 : 0) + 2 * fluid;
  // Each variable is taken to points, differentiated, and taken back to averages.
  int per_axis = face + fluid * (3 * transformation + 1);
  if (!physics.magnetic) return dimensions * per_axis + 2 * fluid;
  // The stencils that take b to faces and centres, and E to edges.
  per_axis += 3 * transformation + 3 * midpoint + 3 * scheme.weno.radius;
  // Each component of E takes two jumps and its curl.
  const int edge = 2 * midpoint + 11;
  // In 1D, the component along the axis has no curl, and is not taken to edges.
  const int unused = dimensions == 1 ? edge + transformation : 0;
  return dimensions * per_axis + 3 * edge - unused + 2 * fluid + 28 + low_mach;
}

}  // namespace

int weno_flops(const Weno& weno) {
  const int r = weno.radius;
  const auto indicator = stencils::derive_indicator(r);
  const int differences = (r + 1) * (3 * r) / 2;
  int roughness = 0;
  for (int k = 0; k <= r; ++k) {
    for (int l = 1; l <= r; ++l) {
      roughness += indicator.weight[l] == 1 ? 2 : 3;
      for (int m = l + 1; m <= r; ++m) roughness += indicator.form[k][l][m] == 0 ? 0 : 2;
    }
  }
  // Two reciprocals take 4 operations and three take 8; up to a factor, 0 and 3.
  const bool squared = weno.power != 1;
  const bool z = weno.weights == Weights::kZ;
  const std::array reciprocals{z ? 4 : 0, squared || z ? 8 : 3, 8, 12, 16};
  const int smoothness = reciprocals.at(r - 1) + (squared ? r + 1 : 0) + (z ? 4 * r + 2 : 0);
  // The middle candidate, the total weight, the correction, and the face value.
  const int side = (2 * r - 1) + (2 * r + 1) + (3 * r - 1) + 3;
  return differences + roughness + smoothness + 2 * side + 4;
}

int transformation_flops(int reach, int dimensions) {
  if (reach == 0 || dimensions == 0) return 0;
  // Mirrored pairs and the weighted partial sums, then the chain of delays.
  return (dimensions == 1 ? reach + 1 : reach + (reach + 1) * (reach + 1)) + 2 * reach;
}

int flops_per_cell_stage(const Scheme& scheme, const Physics& physics, int dimensions) {
  if (scheme.is_linear()) return linear_flops(scheme, physics, dimensions);
  const int fluid = physics.fluid_components();
  const int sides = fluid + (physics.magnetic ? 2 : 0);
  const int weno = weno_flops(scheme.weno);
  const int riemann = 2 * side_flops(physics) + 4 + 5 * fluid +
                      (scheme.flux == Flux::kLowMach ? 2 * slow_speed_flops(physics) + 33 : 0);
  const int on_face = transformation_flops(scheme.face_reach(), std::max(dimensions - 1, 0));
  int active = sides * weno + (2 * sides + fluid) * on_face + riemann + 3 * fluid;
  if (!physics.magnetic) return dimensions * active + 2 * fluid;

  // b and four electric fields on the faces, and at the edges along each other active axis.
  active += 5 * on_face + 3 * (dimensions - 1) * weno + 3 * scheme.weno.radius;
  // The faces of an inactive normal have one side.
  const int inactive = (sides + 3) * transformation_flops(scheme.face_reach(), dimensions) +
                       riemann + 2 * dimensions * weno;
  // Each normal also takes two shares of edges, and the curl.
  return dimensions * active + (3 - dimensions) * inactive + 3 * 22 + 2 * fluid;
}

}  // namespace mhdbench
