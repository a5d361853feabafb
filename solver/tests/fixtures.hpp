#pragma once

#include <functional>
#include <memory>
#include <unordered_map>

#include "solver/fields/cell_values.hpp"
#include "solver/simulation.hpp"
#include "solver/support/random.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {

/// A random number in (−1, 1]. It is the same for all periodic images of a cell.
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

/// The values of a cell, from its index in the whole grid.
using CellFunction = std::function<CellValues(const Grid&, const Index3&)>;

/// Evaluates each cell only once, which saves much time under the sanitizers. The result and its
/// copies share one cache, so they serve only one grid.
inline CellFunction cached_cells(const CellFunction& values) {
  return [values, cache = std::make_shared<std::unordered_map<Index, CellValues>>()](
             const Grid& grid, const Index3& cell) {
    constexpr Index kSpan = 1 << 20;  // Cells beyond the boundaries need keys too.
    const auto [entry, is_new] =
        cache->try_emplace(cell[kX] + kSpan * (cell[kY] + kSpan * cell[kZ]));
    if (is_new) entry->second = values(grid, cell);
    return entry->second;
  };
}

inline Simulation::Initialiser from_cells(const CellFunction& values) {
  return [values](const Block& block, State& state) {
    for_each_index(block.cells(), [&](const Index3& cell) {
      set_cell_values(state, cell, values(block.grid(), block.global(cell)));
    });
  };
}

inline Simulation::Initialiser uniform_state(const CellValues& values) {
  return from_cells([values](const Grid&, const Index3&) { return values; });
}

/// The presets, then two mixtures of parts that no preset has.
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

inline CellValues values_at(const Simulation& simulation, const Index3& cell) {
  return cell_values(simulation.state(), cell);
}

inline double distance(const CellValues& a, const CellValues& b) {
  return std::abs(a.density - b.density) + norm(a.momentum - b.momentum) +
         std::abs(a.energy - b.energy) + norm(a.b - b.b);
}

/// Whether `expected(cell)` is everywhere within `tolerance` of the simulation's state.
template <class Expected>
bool agrees(const Simulation& simulation, double tolerance, Expected expected) {
  bool close = true;
  for_each_index(simulation.block().cells(), [&](const Index3& cell) {
    close = close && distance(values_at(simulation, cell), expected(cell)) <= tolerance;
  });
  return close;
}

/// Adds all that with_every_term() does, except forcing.
inline Problem dissipative(Problem problem) {
  problem = with_every_term(problem);
  problem.forcing.reset();
  return problem;
}

/// One cell, a line along each axis, and a plane across each.
inline std::vector<Index3> thin_grids(const Index3& cells) {
  std::vector<Index3> grids;
  for_each_index({{}, {2, 2, 2}}, [&](const Index3& active) {
    grids.push_back(per_axis([&](Axis axis) { return active[axis] > 0 ? cells[axis] : 1; }));
  });
  grids.pop_back();
  return grids;
}

/// Maps an index beyond the walls of an axis to the index inside that has its value. The flag says
/// whether that value is mirrored.
inline std::pair<Index, bool> unfolded(Index index, Index cells, bool on_faces) {
  const Index place = (index % (2 * cells) + 2 * cells) % (2 * cells);
  if (place < cells) return {place, false};
  return {2 * cells - place - (on_faces ? 0 : 1), true};
}

/// As rough_values(), but no field crosses a wall of `grid`. Beyond a wall lies the mirror image.
inline CellValues walled_values(const Grid& grid, const Index3& cell) {
  const auto is_wall =
      per_axis([&](Axis axis) { return grid.has_boundary(axis, Boundary::kWall); });
  // Noise with the symmetry of a field whose `parity` is given, on the faces or in the cells.
  const auto mirrored = [&](Index3 place, const Parity& parity, const Triple<bool>& on_faces,
                            std::uint64_t stream, double mean, double size) {
    double sign = 1;
    for (const Axis axis : kAxes) {
      if (!is_wall[axis]) continue;
      const auto [index, image] = unfolded(place[axis], grid.cells[axis], on_faces[axis]);
      place[axis] = index;
      if (parity.odd[axis] && image) sign = -sign;
      if (parity.odd[axis] && on_faces[axis] && index % grid.cells[axis] == 0) sign = 0;
    }
    return sign * (mean + size * noise(grid, place, stream));
  };
  const auto potential_step = [&](Axis component, Axis axis) {
    const auto potential = [&](const Index3& edge) {
      return mirrored(edge, axial(component), axial(component).odd, 10 + component, 0, 0.05);
    };
    return (potential(cell + along(axis, 1)) - potential(cell)) * grid.smallest_spacing() /
           grid.spacing(axis);
  };
  return {
      .density = mirrored(cell, kScalar, {}, 0, 1, 0.1),
      .momentum = per_axis([&](Axis i) { return mirrored(cell, polar(i), {}, 1 + i, 0.1, 0.1); }),
      .energy = mirrored(cell, kScalar, {}, 4, 3, 0.1),
      .b = per_axis([&](Axis i) {
        return (is_wall[i] ? 0 : 0.3 - 0.2 * int{i}) + potential_step(previous(i), next(i)) -
               potential_step(next(i), previous(i));
      })};
}

/// A hot disc off the centre, in an oblique field whose pressure is 10⁸ times that of the cold gas.
inline CellValues violent_blast(const Grid& grid, const Index3& cell) {
  const double radius =
      std::hypot(grid.centre(kX, cell[kX]) - 0.45, grid.centre(kY, cell[kY]) - 0.52);
  const Vector3 b{40, 20, 5};
  return {1, {}, (radius < 0.12 ? 1e4 : 1e-5) / 0.4 + dot(b, b) / 2, b};
}

/// Walls all round, outflow all round, and mixtures in which every two kinds meet at a corner.
inline std::vector<Triple<Boundary>> boundary_mixtures() {
  using enum Boundary;
  return {{kWall, kWall, kWall},
          {kOutflow, kOutflow, kOutflow},
          {kPeriodic, kWall, kOutflow},
          {kOutflow, kPeriodic, kWall},
          {kWall, kOutflow, kPeriodic}};
}

/// As walled_values(), with a rough scalar between 0 and 1, and a uniform one.
inline CellValues dyed_values(const Grid& grid, const Index3& cell) {
  CellValues values = walled_values(grid, cell);
  values.scalars = {values.density * (noise(grid, cell, 20) > 0 ? 1 : 0), values.density * 0.7};
  return values;
}

/// A given state whose cells come from a function of their index and the time.
inline GivenState given_cells(const Physics& physics,
                              const std::function<CellValues(const Index3&, double)>& values) {
  return {[=](const Box& cells, double time, const StateViews& state) {
    for_each_index(cells, [&](const Index3& cell) {
      const CellValues q = values(cell, time);
      const std::array fluid{q.density, q.momentum[kX], q.momentum[kY], q.momentum[kZ], q.energy};
      for (int i = 0; i < physics.fluid_components(); ++i) state.fluid[i](cell) = fluid.at(i);
      for (int i = 0; i < physics.magnetic_components(); ++i) state.magnetic[i](cell) = q.b[i];
      for (int i = 0; i < physics.scalar_components(); ++i)
        state.scalars[i](cell) = q.scalars.at(i);
    });
  }};
}

/// Adds conduction and the two scalars of dyed_values().
inline Problem with_transport(Problem problem) {
  problem.physics.conductivity = 3e-3;
  problem.physics.diffusivity = 2e-3;
  problem.physics.scalars = {{"dye", 0, 1}, {"even", 0.7, 0.7}};
  return problem;
}

/// Adds an acceleration, heating and a given state that all vary in space and time. Set the
/// boundaries first.
inline Problem with_given_fields(Problem problem) {
  const auto field = [](int components) {
    return GivenField{[=](const Block& block, double time, View to) {
      for_each_index(block.cells(), [&](const Index3& cell) {
        for (int i = 0; i < components; ++i)
          to[i](cell) = (1 + time) * noise(block.grid(), block.global(cell), 30 + i);
      });
    }};
  };
  problem.acceleration = field(3);
  problem.heating = field(1);
  problem.grid.stratified = {true, true, true};
  problem.given = given_cells(
      problem.physics,
      [grid = problem.grid, dyed = cached_cells(dyed_values)](const Index3& cell, double time) {
        CellValues values = dyed(grid, cell);
        values.energy += time;
        return values;
      });
  return problem;
}

/// Each kind of boundary at one end or the other, meeting the others at corners.
inline std::vector<Grid> with_mixed_ends(const Grid& grid) {
  using enum Boundary;
  std::vector grids(3, grid);
  grids[0].boundaries = {kGiven, kWall, kNoSlip};
  grids[0].upper_boundaries = {kNoSlip, kGiven, kOutflow};
  grids[1].boundaries = {kNoSlip, kGiven, kWall};
  grids[2].boundaries = {kOutflow, kPeriodic, kGiven};
  grids[2].upper_boundaries[kX] = kWall;
  return grids;
}

/// Makes the run take `count` steps of this size, which must be below the scheme's own limit.
inline Problem with_fixed_steps(Problem problem, double step, int count) {
  problem.end_time = step * count;
  problem.step_limit = [=](double) { return 1.0001 * step; };
  return problem;
}

inline void finish(Simulation& simulation) {
  while (!simulation.finished()) simulation.step();
}

}  // namespace mhdbench::testing
