#include "solver/fields/refinement.hpp"

#include <map>

#include "solver/mesh/box.hpp"
#include "solver/mesh/grid.hpp"

namespace mhdbench {
namespace {

/// The weight of each coarse face or cell, by an index that is not yet wrapped.
using CoarseWeights = std::map<Index, long double>;

/// The weights of Lagrange's interpolation for the value on a fine face.
CoarseWeights on_fine_face(Index face, Index coarse, Index fine, int radius) {
  const Index below = face * coarse / fine;
  const long double place = static_cast<long double>(face * coarse % fine) / fine;
  CoarseWeights weights;
  for (int node = 1 - radius; node <= radius; ++node) {
    long double& weight = weights[below + node] = 1;
    for (int other = 1 - radius; other <= radius; ++other) {
      if (other != node) weight *= (place - other) / (node - other);
    }
  }
  return weights;
}

/// The weights for the average over a fine cell, which is the difference of the integral at its two
/// faces. A coarse cell contributes to the integral at all faces above it.
CoarseWeights in_fine_cell(Index cell, Index coarse, Index fine, int radius) {
  CoarseWeights faces = on_fine_face(cell + 1, coarse, fine, radius);
  for (const auto& [face, weight] : on_fine_face(cell, coarse, fine, radius)) faces[face] -= weight;
  CoarseWeights cells;
  long double above = 0;
  for (Index face = faces.rbegin()->first; face > faces.begin()->first; --face) {
    above += faces[face];
    cells[face - 1] = above * fine / coarse;
  }
  return cells;
}

}  // namespace

std::vector<double> refined(std::vector<double> values, const Index3& from, const Index3& to,
                            std::optional<Axis> normal, int radius) {
  Grid coarse{from};
  for (const Axis axis : kAxes) {
    if (to[axis] == from[axis]) continue;
    Grid fine = coarse;
    fine.cells[axis] = to[axis];
    std::vector<double> finer(fine.cell_count());
    const auto weights_of = normal == axis ? on_fine_face : in_fine_cell;
    std::vector<std::vector<std::pair<Index, double>>> stencils(to[axis]);
    for (Index i = 0; i < to[axis]; ++i) {
      for (const auto& [source, weight] : weights_of(i, from[axis], to[axis], radius))
        stencils[i].emplace_back(coarse.wrapped(axis, source), static_cast<double>(weight));
    }
    for_each_index({{}, fine.cells}, [&](const Index3& cell) {
      const auto at = [&](Index source) {
        return values[coarse.ordinal(cell + along(axis, source - cell[axis]))];
      };
      // The result is the nearest value plus a correction, so a uniform field stays exactly
      // uniform.
      const double nearest = at(cell[axis] * from[axis] / to[axis]);
      double change = 0;
      for (const auto& [source, weight] : stencils[cell[axis]])
        change += weight * (at(source) - nearest);
      finer[fine.ordinal(cell)] = nearest + change;
    });
    values = std::move(finer);
    coarse = fine;
  }
  return values;
}

}  // namespace mhdbench
