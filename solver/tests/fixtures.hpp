#pragma once

#include <functional>

#include "solver/fields/cell_values.hpp"
#include "solver/simulation.hpp"
#include "solver/support/random.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {

/// Uniform in (−1, 1], and a function of the cell's periodic image alone.
inline double noise(const Grid& grid, const Index3& cell, std::uint64_t stream) {
  const Index place =
      grid.ordinal(per_axis([&](Axis axis) { return grid.wrapped(axis, cell[axis]); }));
  return 2 * Random(7, stream).uniform({static_cast<std::uint64_t>(place), 0, 0, 0})[0] - 1;
}

/// A state without any symmetry, so rough that the WENO weights are far from linear. Its field is
/// uniform plus the discrete curl of a random potential.
inline CellValues rough_values(const Grid& grid, const Index3& cell) {
  const auto potential_step = [&](Axis component, Axis axis) {
    return (noise(grid, cell + along(axis, 1), 10 + component) -
            noise(grid, cell, 10 + component)) *
           grid.smallest_spacing() / grid.spacing(axis);
  };
  return {.density = 1 + 0.1 * noise(grid, cell, 0),
          .momentum = per_axis(
              [&](Axis axis) { return 0.1 * (axis + 1) + 0.1 * noise(grid, cell, 1 + axis); }),
          .energy = 3 + 0.1 * noise(grid, cell, 4),
          .b = per_axis([&](Axis axis) {
            return 0.3 - 0.2 * int{axis} +
                   0.05 * (potential_step(previous(axis), next(axis)) -
                           potential_step(next(axis), previous(axis)));
          })};
}

/// Fills a state from a function of the cell's index in the whole grid.
inline Simulation::Initialiser from_cells(
    const std::function<CellValues(const Grid&, const Index3&)>& values) {
  return [values](const Block& block, State& state) {
    for_each_index(block.cells(), [&](const Index3& cell) {
      set_cell_values(state.fluid, state.magnetic, cell, values(block.grid(), block.global(cell)));
    });
  };
}

/// The presets, then combinations that take every part through every path.
inline std::vector<Scheme> schemes_and_mixtures() {
  std::vector<Scheme> all(schemes().begin(), schemes().end());
  all.push_back(with_parts(find_scheme("S4"), {Weights::kZ, Flux::kLowMach, &rk4()}));
  all.push_back(with_parts(find_scheme("S2"), {Weights::kLinear}));
  return all;
}

inline Problem ideal_problem(const Scheme& scheme, const Index3& cells, double end_time) {
  Problem problem{.grid = {cells, {1.0, 1.1, 1.3}}, .scheme = scheme, .end_time = end_time};
  problem.scheme.courant = scheme.safe_courant;
  return problem;
}

inline Problem with_every_term(Problem problem) {
  problem.physics.viscosity = 2e-3;
  problem.physics.resistivity = 1e-3;
  problem.physics.cooling = 1e-2;
  problem.physics.complete_energy_flux = true;
  problem.forcing =
      Forcing{.kinetic = {0.01, 1, 3}, .magnetic = {0.02, 2, 3}, .solenoidal_weight = 0.7};
  return problem;
}

inline void finish(Simulation& simulation) {
  while (!simulation.finished()) simulation.step();
}

}  // namespace mhdbench::testing
