// The counts follow the kernels term by term.

#include "solver/cost/operation_count.hpp"

#include "solver/stencils/weno.hpp"

namespace mhdbench {
namespace {

/// The ideal flux and the signal speed of one state, and its two electric fields.
int side_flops(const Physics& physics) {
  const int magnetic = physics.has_energy() ? 39 : 31;
  return (physics.has_energy() ? 22 : 13) + (physics.magnetic ? magnetic : 0);
}

int slow_speed_flops(const Physics& physics) { return physics.magnetic ? 14 : 6; }

int linear_flops(const Scheme& scheme, const Physics& physics) {
  const int fluid = physics.fluid_components();
  const int transformation = 3 * scheme.face_reach() + 2;
  const int midpoint = 3 * (scheme.weno.radius + 1);
  const int low_mach = scheme.flux == Flux::kLowMach ? slow_speed_flops(physics) : 0;
  const int face = 2 * midpoint * (fluid + (physics.magnetic ? 2 : 0)) + side_flops(physics) +
                   (low_mach > 0 ? low_mach + 40 : 0) + 2 * fluid;
  // To points, the derivative, and back to averages.
  int per_axis = face + fluid * (3 * transformation + 1);
  // One component of b to faces and centres, and one of E to edges, with two jumps and its curl.
  if (physics.magnetic) per_axis += 3 * transformation + 5 * midpoint + 3 * scheme.weno.radius + 11;
  return 3 * per_axis + 2 * fluid + (physics.magnetic ? 28 + low_mach : 0);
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

int transformation_flops(int reach) {
  // Mirrored pairs, the weighted partial sums, and the chain of delays.
  return reach == 0 ? 0 : reach + (reach + 1) * (reach + 1) + 2 * reach;
}

int flops_per_cell_stage(const Scheme& scheme, const Physics& physics) {
  if (scheme.is_linear()) return linear_flops(scheme, physics);
  const int fluid = physics.fluid_components();
  const int sides = fluid + (physics.magnetic ? 2 : 0);
  const int reconstructions = sides + (physics.magnetic ? 6 : 0);
  const int transformations = 2 * sides + fluid + (physics.magnetic ? 5 : 0);
  const int riemann = 2 * side_flops(physics) + 4 + 5 * fluid +
                      (scheme.flux == Flux::kLowMach ? 2 * slow_speed_flops(physics) + 33 : 0);
  // Each axis also takes one flux difference, two shares of edges, and one component of b.
  const int field = physics.magnetic ? 15 + 3 * scheme.weno.radius + 7 : 0;
  const int per_axis = reconstructions * weno_flops(scheme.weno) +
                       transformations * transformation_flops(scheme.face_reach()) + riemann +
                       3 * fluid + field;
  return 3 * per_axis + 2 * fluid;
}

}  // namespace mhdbench
