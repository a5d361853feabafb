// The counts follow the kernels term by term.

#include "solver/operation_count.hpp"

#include "solver/stencils/weno.hpp"

namespace mhdbench {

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
  const std::array reciprocals{0, squared ? 8 : 3, 8, 12, 16};
  const int smoothness = reciprocals.at(r - 1) + (squared ? r + 1 : 0);
  // The middle candidate, the total weight, the correction, and the face value.
  const int side = (2 * r - 1) + (2 * r + 1) + (3 * r - 1) + 3;
  return differences + roughness + smoothness + 2 * side + 4;
}

int transformation_flops(int reach) {
  // Mirrored pairs, the weighted partial sums, and the chain of delays.
  return reach == 0 ? 0 : reach + (reach + 1) * (reach + 1) + 2 * reach;
}

int flops_per_cell_stage(const Scheme& scheme, const Physics& physics) {
  const int fluid = physics.fluid_components();
  const int sides = fluid + (physics.magnetic ? 2 : 0);
  const int reconstructions = sides + (physics.magnetic ? 6 : 0);
  const int transformations = 2 * sides + fluid + (physics.magnetic ? 5 : 0);
  const int hydrodynamic_side = physics.has_energy() ? 22 : 13;
  const int magnetic_side = physics.has_energy() ? 39 : 31;
  const int riemann =
      2 * (hydrodynamic_side + (physics.magnetic ? magnetic_side : 0)) + 4 + 5 * fluid;
  // Each axis also takes one flux difference, two shares of edges, and one component of b.
  const int field = physics.magnetic ? 15 + 3 * scheme.weno.radius + 7 : 0;
  const int per_axis = reconstructions * weno_flops(scheme.weno) +
                       transformations * transformation_flops(scheme.face_reach()) + riemann +
                       3 * fluid + field;
  return 3 * per_axis + 2 * fluid;
}

}  // namespace mhdbench
