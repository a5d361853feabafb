#include "solver/diagnostics/invariants.hpp"
#include "solver/errors.hpp"
#include "solver/spectral/spectrum.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {
namespace {

using enum Boundary;

/// The periodic problem that holds the mirror images too.
Problem twin_of(Problem problem) {
  for (const Axis axis : kAxes) {
    if (!problem.grid.bounded(axis) || problem.grid.boundaries[axis] != kWall) continue;
    problem.grid.cells[axis] *= 2;
    problem.grid.length[axis] *= 2;
    problem.grid.boundaries[axis] = kPeriodic;
  }
  return problem;
}

TEST_CASE_FIXTURE(Alone, "a run between walls equals its mirrored periodic twin, and conserves") {
  // The second grid is thinner than the widest halo.
  for (const auto& [cells, boundaries] :
       {std::pair<Index3, Triple<Boundary>>{{9, 7, 6}, {kWall, kWall, kWall}},
        {{2, 3, 5}, {kWall, kWall, kPeriodic}},
        {{7, 9, 1}, {kPeriodic, kWall, kWall}},
        {{1, 1, 16}, {kWall, kWall, kWall}}}) {
    for (const Scheme& scheme : schemes_and_mixtures()) {
      CAPTURE(scheme.name);
      CAPTURE(product(cells));
      Problem problem = dissipative(ideal_problem(scheme, cells, 0.02));
      if (scheme.method->steps == 3) problem.scheme.method = &ssp_4_10_1();
      problem.physics.cooling = 0;
      problem.grid.boundaries = boundaries;
      const auto start = from_cells(
          [&](const Grid&, const Index3& cell) { return walled_values(problem.grid, cell); });
      Simulation walled(ranks, problem, start);
      Simulation twin(ranks, twin_of(problem), start);
      const Totals before = totals(walled.solution());
      finish(walled);
      finish(twin);
      CHECK(agrees(walled, 1e-13, [&](const Index3& cell) { return values_at(twin, cell); }));
      const Totals after = totals(walled.solution());
      CHECK(after.mass == within(before.mass, 1e-14));
      CHECK(after.energy == within(before.energy, 1e-14));
      CHECK(norm(after.momentum - before.momentum) > 1e-5);
    }
  }
}

TEST_CASE_FIXTURE(Alone,
                  "a run between walls equals its twin with cooling, on planes taken in bands") {
  for (const char* name : {"S4", "F6"}) {
    Problem problem = dissipative(ideal_problem(find_scheme(name), {2, 99, 121}, 2e-4));
    problem.scheme.method = &rk4();
    problem.grid.boundaries = {kPeriodic, kWall, kWall};
    const auto start = from_cells(
        [&](const Grid&, const Index3& cell) { return walled_values(problem.grid, cell); });
    Simulation walled(ranks, problem, start);
    Simulation twin(ranks, twin_of(problem), start);
    finish(walled);
    finish(twin);
    CHECK(agrees(walled, 1e-13, [&](const Index3& cell) { return values_at(twin, cell); }));
  }
}

TEST_CASE_FIXTURE(Alone, "with any boundaries div b stays at round-off, up to the last face") {
  for (const Triple<Boundary>& boundaries : boundary_mixtures()) {
    for (const Scheme& scheme : schemes_and_mixtures()) {
      CAPTURE(scheme.name);
      Problem problem = dissipative(ideal_problem(scheme, {8, 7, 5}, 0.05));
      if (scheme.method->steps == 3) problem.scheme.method = &ssp_6_10_2();
      problem.grid.boundaries = boundaries;
      Simulation simulation(ranks, problem, from_cells(walled_values));
      finish(simulation);
      CHECK(divergence_of_b(simulation.solution()).relative() < 1e-13);
    }
  }
}

TEST_CASE_FIXTURE(Alone, "a uniform flow passes through outflow boundaries to the bit") {
  const CellValues uniform{1.1, {0.3, -0.7, 0.2}, 5.3, {0.4, 0.1, -0.9}};
  for (const Scheme& scheme : schemes_and_mixtures()) {
    Problem problem = dissipative(ideal_problem(scheme, {8, 7, 5}, 0.03));
    problem.physics.cooling = 0;
    problem.grid.boundaries = {kOutflow, kOutflow, kOutflow};
    Simulation simulation(ranks, problem, uniform_state(uniform));
    finish(simulation);
    CHECK(agrees(simulation, 0, [&](const Index3&) { return uniform; }));
  }
}

/// The outflow boundaries treat both ends of an axis alike, although only one has extra faces.
TEST_CASE_FIXTURE(Alone,
                  "a flow that is its own mirror image stays so between outflow boundaries") {
  for (const char* name : {"S4", "F10"}) {
    const Grid half{{6, 5, 7}, {0.5, 1.1, 1.3}, {}, {kWall, kPeriodic, kPeriodic}};
    Problem problem = dissipative(ideal_problem(find_scheme(name), {12, 5, 7}, 0.1));
    problem.grid.boundaries[kX] = kOutflow;
    Simulation simulation(ranks, problem, from_cells([&](const Grid&, const Index3& cell) {
                            return walled_values(half, cell);
                          }));
    finish(simulation);
    CHECK(agrees(simulation, 1e-13, [&](const Index3& cell) {
      const Index3 image{11 - cell[kX], cell[kY], cell[kZ]};
      CellValues values = values_at(simulation, image);
      values.momentum[kX] *= -1;
      values.b[kX] = -simulation.state().magnetic[kX](image + along(kX, 1));
      return values;
    }));
  }
}

TEST_CASE_FIXTURE(Alone, "a round sound pulse leaves a square, and a part of it comes back") {
  constexpr Index kCells = 64;
  constexpr double kAmplitude = 1e-6;
  for (const char* name : {"S4", "F10"}) {
    // Runs in a box of side `sides`, until the ring has passed the corners of the unit square.
    const auto run = [&](Index sides, Boundary boundary) {
      const auto length = static_cast<double>(sides);
      Problem problem = ideal_problem(find_scheme(name), {sides * kCells, sides * kCells, 1}, 0.9);
      problem.grid.length = {length, length, 1};
      problem.grid.lower = -0.5 * problem.grid.length;
      problem.grid.boundaries = {boundary, boundary, boundary};
      problem.physics = {.equation_of_state = EquationOfState::kIsothermal, .magnetic = false};
      auto simulation = std::make_unique<Simulation>(
          ranks, problem, from_cells([](const Grid& grid, const Index3& cell) {
            const double radius = std::hypot(grid.centre(kX, cell[kX]), grid.centre(kY, cell[kY]));
            return CellValues{1 + kAmplitude * std::exp(-std::pow(radius / 0.06, 2))};
          }));
      finish(*simulation);
      return simulation;
    };
    const auto open = run(1, kOutflow);
    const auto wide = run(2, kPeriodic);
    double reflected = 0;
    for_each_index(open->block().cells(), [&](const Index3& cell) {
      const Index3 same = cell + Index3{kCells / 2, kCells / 2, 0};
      reflected = worse(reflected,
                        std::abs(values_at(*open, cell).density - values_at(*wide, same).density));
    });
    double ring = 0;
    for_each_index(wide->block().cells(), [&](const Index3& cell) {
      ring = worse(ring, values_at(*wide, cell).density - 1);
    });
    CHECK(reflected / ring == within(0.135, 0.05));  // The figure of docs/method.md.
  }
}

TEST_CASE_FIXTURE(
    Alone, "noise stays small between outflow boundaries, or grows linearly if gas flows in") {
  for (const char* name : {"S4", "F6", "F10"}) {
    for (const double flow : {0.0, 0.3}) {
      Problem problem = ideal_problem(find_scheme(name), {28, 26, 1}, 20);
      problem.grid.boundaries = {kOutflow, kOutflow, kOutflow};
      const CellValues uniform{1, {flow, flow / 2, 0}, 1.2, {0.2, 0.1, 0.1}};
      constexpr double kSize = 1e-6;
      Simulation simulation(ranks, problem, from_cells([&](const Grid& grid, const Index3& cell) {
                              CellValues values = uniform;
                              values.momentum[kX] += kSize * noise(grid, cell, 0);
                              values.energy += kSize * noise(grid, cell, 1);
                              return values;
                            }));
      finish(simulation);
      const double bound = kSize * (flow == 0 ? 5 : 4 * problem.end_time);
      CHECK(agrees(simulation, bound, [&](const Index3&) { return uniform; }));
    }
  }
}

TEST_CASE_FIXTURE(Alone, "walls refuse a field that crosses them, forcing and spectra") {
  Problem problem = ideal_problem(find_scheme("S2"), {6, 5, 4}, 1);
  problem.grid.boundaries[kY] = kWall;
  for (const Index layer : {0, 4}) {
    const std::string message = message_of<InputError>([&] {
      // A field that enters through one wall and leaves through the outflow boundary.
      Problem open = problem;
      open.grid.boundaries[kX] = kOutflow;
      const Simulation simulation(
          ranks, open, from_cells([&](const Grid&, const Index3& cell) {
            return CellValues{1, {}, 9, {0, cell[kY] == layer && cell[kX] == 2 ? 0.5 : 0, 1}};
          }));
    });
    CHECK(contains(message, "b_y reaches"));
    CHECK(contains(message, "boundary_y"));
  }
  CHECK(contains(message_of<InputError>([&] { validate(with_every_term(problem)); }),
                 "forcing needs a periodic box, but boundary_y is wall"));
  CHECK(contains(message_of<InputError>([&] {
                   shell_spectrum(Block(ranks, problem.grid, 2),
                                  [](Axis, const Index3&) { return 0; });
                 }),
                 "a spectrum needs a periodic box"));
}

}  // namespace
}  // namespace mhdbench::testing
