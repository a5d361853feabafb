// H10 in flows where the other schemes lose positivity. The verification suites test its accuracy.

#include <numbers>

#include "solver/diagnostics/invariants.hpp"
#include "solver/errors.hpp"
#include "solver/rhs/mhd_system.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {
namespace {

Problem shock_problem(const Index3& cells, double gamma, double end_time) {
  return {.grid = {cells},
          .physics = {.gamma = gamma},
          .scheme = find_scheme("H10"),
          .end_time = end_time};
}

/// Runs the problem and checks conservation, apart from the energy that H10 reports having added.
ShockRecord conserving_run(const Communicator& ranks, const Problem& problem,
                           const Simulation::Initialiser& start) {
  Simulation simulation(ranks, problem, start);
  const Totals before = totals(simulation.solution());
  finish(simulation);
  const Totals after = totals(simulation.solution());
  const ShockRecord record = simulation.shock_record();
  CHECK(after.mass == within(before.mass, 1e-14));
  CHECK(norm(after.momentum - before.momentum) < 1e-13 * after.momentum_size);
  CHECK(std::abs(after.energy - record.energy_added - before.energy) <= 1e-14 * before.energy);
  CHECK(divergence_of_b(simulation.solution()).relative() < 1e-12);
  return record;
}

/// Random waves of the longest lengths at an RMS Mach number of 10, in a field with β = 0.5.
Simulation::Initialiser eddies(const Physics& physics) {
  return from_cells([physics](const Grid& grid, const Index3& cell) {
    const Vector3 x = per_axis([&](Axis axis) { return grid.centre(axis, cell[axis]); });
    Vector3 v{};
    double power = 0;
    for_each_index({{0, -1, -1}, {3, 2, 2}}, [&](const Index3& mode) {
      if (!(mode > Index3{})) return;
      const Vector3 k = wave_vector(grid, mode);
      const Vector3 amplitude =
          (1 / norm(k)) * cross(k, per_axis([&](Axis i) { return noise({{5, 5, 5}}, mode, i); }));
      v = v + std::cos(dot(k, x) + std::numbers::pi * noise({{5, 5, 5}}, mode, 3)) * amplitude;
      power += dot(amplitude, amplitude) / 2;
    });
    v = 10 / std::sqrt(power) * v;
    const double pressure = 1 / physics.gamma;
    const Vector3 b{0, 0, std::sqrt(4 * pressure)};
    return CellValues{1, v, pressure / (physics.gamma - 1) + (dot(v, v) + dot(b, b)) / 2, b};
  });
}

TEST_CASE_FIXTURE(Alone,
                  "random eddies at Mach 10 stay positive, in an adiabatic or isothermal gas") {
  Problem problem = shock_problem({24, 24, 24}, 1.1, 0.1);
  CHECK(conserving_run(ranks, problem, eddies(problem.physics)).energy_added == 0);
  problem.grid.cells = {12, 12, 12};
  problem.physics.equation_of_state = EquationOfState::kIsothermal;
  conserving_run(ranks, problem, eddies(problem.physics));
}

TEST_CASE_FIXTURE(Alone, "random eddies stay positive with dissipation, cooling and forcing") {
  Problem problem = with_every_term(shock_problem({12, 12, 12}, 1.1, 0.05));
  problem.physics.cooling = 1e-5;
  problem.forcing = Forcing{.kinetic = {100, 1, 3}, .magnetic = {0.02, 2, 3}};
  Simulation simulation(ranks, problem, eddies(problem.physics));
  finish(simulation);
  CHECK(totals(simulation.solution()).mass == within(1, 1e-14));
  CHECK(divergence_of_b(simulation.solution()).relative() < 1e-12);
  CHECK(simulation.shock_record().cells.fifth_order > 0);
}

TEST_CASE_FIXTURE(Alone, "marked cells keep their resistivity and viscosity") {
  // A weak sheet of current or of vorticity spreads as erf(x/√(4Dt)), here from t = 0.03.
  for (const bool resistive : {true, false}) {
    Problem problem = shock_problem({64, 1, 1}, 1.4, 0.05);
    problem.grid.boundaries[kX] = Boundary::kOutflow;
    (resistive ? problem.physics.resistivity : problem.physics.viscosity) = 0.02;
    Simulation simulation(
        ranks, problem, from_cells([&](const Grid&, const Index3& cell) {
          const Vector3 sheet{
              0, 1e-3 * std::erf((double(cell[kX]) - 31.5) / 64 / std::sqrt(4 * 0.02 * 0.03)), 0};
          // A rough density, or a faint rough field, keeps every cell marked.
          return resistive ? CellValues{1 + 0.5 * double(cell[kX] % 2), {}, 2, sheet}
                           : CellValues{1, sheet, 2, {0, 0, 1e-9 * double(cell[kX] % 2)}};
        }));
    finish(simulation);
    const LevelCounts counts = simulation.shock_record().cells;
    CHECK(counts.fifth_order > counts.all * 9 / 10);
    const CellValues found = values_at(simulation, {35, 0, 0});
    CHECK((resistive ? found.b : found.momentum)[kY] ==
          within(1e-3 * std::erf(3.5 / 64 / std::sqrt(4 * 0.02 * 0.08)), 0.02));
  }
}

TEST_CASE_FIXTURE(Alone, "at a beta of 1e-8 the energy is corrected, and all of it is counted") {
  const ShockRecord record =
      conserving_run(ranks, shock_problem({32, 32, 1}, 1.4, 3e-3), from_cells(violent_blast));
  CHECK(record.energy_added > 0);
  CHECK(record.cells.first_order > 0);
}

TEST_CASE_FIXTURE(Alone, "a step too long for first order is halved, without adding energy") {
  Problem problem = shock_problem({64, 1, 1}, 1.4, 0.05);
  problem.physics.magnetic = false;
  problem.scheme.courant = 12;
  const ShockRecord record =
      conserving_run(ranks, problem, from_cells([](const Grid&, const Index3& cell) {
                       return CellValues{1, {cell[kX] < 32 ? -5.0 : 5.0, 0, 0}, 12.51};
                     }));
  CHECK(record.halved_steps > 0);
  CHECK(record.energy_added == 0);
}

TEST_CASE_FIXTURE(Alone,
                  "cells that a step would empty drop to first order, even in a smooth flow") {
  const Scheme& scheme = find_scheme("H10");
  const Physics physics;
  const Block block(ranks, Grid{{64, 3, 1}}, scheme.halo());
  for (const double step : {0.01, 0.15}) {
    Solution solution(block, physics, scheme);
    const Force force(solution);
    MhdSystem system(solution, force, {});
    from_cells([](const Grid& grid, const Index3& cell) {
      const double flow = std::sin(2 * std::numbers::pi * grid.centre(kX, cell[kX]));
      return CellValues{1, {flow, 0, 0}, 3 + flow * flow / 2, {0.1, 0.1, 0}};
    })(block, solution.edit());
    system.complete(0);
    REQUIRE(!solution.sensor()->has_marks());
    system.apply({.step = step}, step);
    CHECK(system.level_counts().all == 64 * 3);
    CHECK((system.level_counts().first_order > 0) == (step > 0.1));
  }
}

/// Quirk's test: Mach 6 into a gas whose alternate rows differ by 10⁻⁶.
TEST_CASE_FIXTURE(Alone, "a strong shock along an axis stays plane") {
  for (const bool magnetic : {false, true}) {
    Problem problem = shock_problem({400, 8, 1}, 1.4, 50);
    problem.grid.length = {400, 8, 1};
    problem.grid.boundaries[kX] = Boundary::kOutflow;
    problem.physics.magnetic = magnetic;
    Simulation simulation(
        ranks, problem, from_cells([&](const Grid&, const Index3& cell) {
          const Vector3 b{magnetic ? 1e-3 : 0, 0, 0};
          if (cell[kX] >= 20) return CellValues{1.4 + 1e-6 * double(cell[kY] % 2), {}, 2.5, b};
          const double density = 1.4 * 216 / 41;
          const double flow = 175.0 / 36;
          return CellValues{
              density, {density * flow, 0, 0}, 2.5 * 251 / 6 + density * flow * flow / 2, b};
        }));
    finish(simulation);
    CHECK(values_at(simulation, {315, 0, 0}).density == within(1.4 * 216 / 41, 0.02));
    CHECK(agrees(simulation, 1e-3,
                 [&](const Index3& cell) { return values_at(simulation, {cell[kX], 0, 0}); }));
  }
}

TEST_CASE_FIXTURE(Alone, "a uniform oblique field stays quiet on 256 cells a side" *
                             doctest::test_suite("long")) {
  // A rough density at one pressure marks every cell, so the upwind edge field is tried too.
  for (const double roughness : {0.0, 0.1}) {
    const auto still = [=](const Index3& cell) {
      return CellValues{
          1 + roughness * double((cell[kX] + cell[kY]) % 2), {}, 0.15 + 0.5, {0.6, 0.8, 0}};
    };
    constexpr double kNoise = 1e-10;
    Simulation simulation(ranks, shock_problem({256, 256, 1}, 5.0 / 3, 0.5),
                          from_cells([&](const Grid& grid, const Index3& cell) {
                            CellValues values = still(cell);
                            values.momentum =
                                per_axis([&](Axis i) { return kNoise * noise(grid, cell, i); });
                            return values;
                          }));
    finish(simulation);
    CHECK(totals(simulation.solution()).momentum_size < kNoise);
    CHECK(agrees(simulation, 1e3 * kNoise, still));
  }
}

TEST_CASE("H10 refuses the parts with which it could not stay positive") {
  const Scheme& scheme = find_scheme("H10");
  CHECK(contains(message_of<InputError>([&] { with_parts(scheme, {.method = &rk4()}); }), "SSP"));
  CHECK(contains(message_of<InputError>([&] { with_parts(scheme, {Weights::kZ}); }),
                 "reconstruction"));
}

}  // namespace
}  // namespace mhdbench::testing
