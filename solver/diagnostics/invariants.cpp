#include "solver/diagnostics/invariants.hpp"

#include "solver/diagnostics/volume_mean.hpp"
#include "solver/fields/boundary_faces.hpp"
#include "solver/fields/cell_values.hpp"
#include "solver/support/digest.hpp"

namespace mhdbench {

Totals totals(const Solution& solution) {
  const State& state = solution.state();
  const auto [mass, x, y, z, energy, size] =
      volume_means_of_pure(solution.block(), [&](const Index3& cell) {
        const CellValues q = cell_values(state.fluid, state.magnetic, cell);
        return std::array{q.density,      q.momentum[kX], q.momentum[kY],
                          q.momentum[kZ], q.energy,       norm(q.momentum)};
      });
  Totals all{mass, {x, y, z}, energy, size};
  for (int i = 0; i < state.scalars.components(); ++i) {
    const auto [mean, mean_size] = volume_means_of_pure(solution.block(), [&](const Index3& cell) {
      return std::array{state.scalars[i](cell), std::abs(state.scalars[i](cell))};
    });
    all.scalars.push_back(mean);
    all.scalar_sizes.push_back(mean_size);
  }
  return all;
}

double root_mean_square(const Block& block, const State& state) {
  const double squares = volume_mean(block, [&](const Index3& cell) {
    const CellValues q = cell_values(state.fluid, state.magnetic, cell);
    return q.density * q.density + dot(q.momentum, q.momentum) + q.energy * q.energy +
           dot(q.b, q.b);
  });
  return std::sqrt(squares / state.first_scalar());
}

Divergence divergence_of_b(const Solution& solution) {
  if (!solution.physics().magnetic) return {};
  const Block& block = solution.block();
  const FaceFields& b = solution.state().magnetic;
  std::array<double, 2> largest{};
  std::mutex turn;
  for_each_part(block, [&](const Box& part) {
    double divergence = 0;
    double field = 0;
    for_each_index(part, [&](const Index3& cell) {
      divergence = std::max(divergence, std::abs(scaled_divergence(block.grid(), b, cell)));
      field = std::max(field, norm(per_axis([&](Axis axis) { return b[axis](cell); })));
    });
    const std::scoped_lock lock(turn);
    largest = {std::max(largest[0], divergence), std::max(largest[1], field)};
  });
  block.ranks().max(largest);
  return {largest[0], largest[1]};
}

std::string state_hash(const Block& block, const State& state) {
  Digest digest;
  for (int i = 0; i < state.variables(); ++i)
    digest.add(i, block, state.variable(i), state.normal(i));
  digest.merge(block.ranks());
  return digest.hexadecimal();
}

}  // namespace mhdbench
