// Grids with inactive axes, against 3D grids on which nothing varies along them.

#include "solver/diagnostics/flow.hpp"
#include "solver/diagnostics/invariants.hpp"
#include "solver/rhs/stable_step.hpp"
#include "solver/spectral/spectrum.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {
namespace {

constexpr Index3 kThickGrid{11, 9, 7};

/// Gives each inactive axis a second cell of the same size.
Problem thickened(Problem problem) {
  for (const Axis axis : kAxes) {
    if (problem.grid.active(axis)) continue;
    problem.grid.cells[axis] = 2;
    problem.grid.length[axis] *= 2;
    problem.grid.boundaries[axis] = Boundary::kPeriodic;
  }
  return problem;
}

void check_against_3d(const Communicator& ranks, const Problem& thin) {
  const auto start =
      from_cells([&](const Grid&, const Index3& cell) { return walled_values(thin.grid, cell); });
  Simulation first(ranks, thin, start);
  Simulation second(ranks, thickened(thin), start);
  const CellValues before = values_at(first, {});
  finish(first);
  finish(second);
  REQUIRE(first.steps() == second.steps());
  CHECK(distance(values_at(first, {}), before) > 1e-5);
  CHECK(agrees(first, 1e-13, [&](const Index3& cell) { return values_at(second, cell); }));
  CHECK(summarise_flow(first.solution()).kinetic_energy ==
        within(summarise_flow(second.solution()).kinetic_energy, 1e-13));
}

TEST_CASE_FIXTURE(Alone, "a run on a plane or a line equals the 3D run of the same flow and step") {
  for (const Index3& cells : thin_grids(kThickGrid)) {
    INFO("grid ", cells[kX], "x", cells[kY], "x", cells[kZ]);
    for (const Scheme& scheme : schemes_and_mixtures()) {
      CAPTURE(scheme.name);
      Problem problem = with_fixed_steps(dissipative(ideal_problem(scheme, cells, 0)), 2e-3, 3);
      if (scheme.method->steps == 3) problem.scheme.method = &ssp_4_10_1();
      check_against_3d(ranks, problem);
    }
  }
}

TEST_CASE_FIXTURE(Alone, "a plane or a line equals the 3D run for all equations and boundaries") {
  for (const Index3& cells : thin_grids(kThickGrid)) {
    if (cells == Index3{1, 1, 1}) continue;
    INFO("grid ", cells[kX], "x", cells[kY], "x", cells[kZ]);
    for (const char* name : {"S4", "F6"}) {
      const Problem plain = with_fixed_steps(ideal_problem(find_scheme(name), cells, 0), 2e-3, 2);
      for (const Physics& physics :
           {Physics{},
            {.magnetic = false, .viscosity = 0.01},
            {.equation_of_state = EquationOfState::kIsothermal, .resistivity = 0.01},
            {.viscosity = 0.01, .resistivity = 0.02, .ideal_fluxes = false}}) {
        Problem problem = plain;
        problem.physics = physics;
        check_against_3d(ranks, problem);
      }
      for (const Triple<Boundary>& boundaries : boundary_mixtures()) {
        Problem problem = dissipative(plain);
        problem.grid.boundaries = boundaries;
        check_against_3d(ranks, problem);
      }
    }
  }
}

TEST_CASE_FIXTURE(Alone, "a plane or a line of many slabs and bands equals the 3D run") {
  for (const Index3& cells : {Index3{150, 141, 1}, {1, 141, 150}, {5300, 1, 1}, {1, 1, 5300}}) {
    for (const char* name : {"S4", "F6"}) {
      Problem problem = dissipative(ideal_problem(find_scheme(name), cells, 0));
      problem.grid.length = per_axis([&](Axis axis) { return 0.1 * double(cells[axis]); });
      problem.scheme.method = &rk4();
      check_against_3d(ranks, with_fixed_steps(problem, 2e-3, 1));
    }
  }
}

TEST_CASE_FIXTURE(Alone, "an inactive axis takes no memory and does not limit the step") {
  for (const char* name : {"S4", "F10"}) {
    for (const Index3& cells : thin_grids(kThickGrid)) {
      Problem problem = dissipative(ideal_problem(find_scheme(name), cells, 1));
      const auto start = uniform_state({1, {1, 2, 3}, 20, {1, 1, 1}});
      const Simulation wide(ranks, problem, start);
      for (const Axis axis : kAxes) {
        if (problem.grid.active(axis)) continue;
        problem.grid.length[axis] = 1e-9;
        CHECK(wide.state().fluid[0].stride[axis] == 0);
      }
      CHECK(stable_step(Simulation(ranks, problem, start).solution()) ==
            stable_step(wide.solution()));
    }
  }
}

TEST_CASE_FIXTURE(Alone, "forcing has its rate on a plane and a line, and spectra their energy") {
  for (const Index3& cells : {Index3{12, 12, 1}, {1, 12, 12}, {1, 12, 1}}) {
    for (const char* name : {"S4", "F10"}) {
      Problem problem = with_every_term(ideal_problem(find_scheme(name), cells, 0.5));
      problem.physics.cooling = 0;
      Simulation simulation(ranks, problem, uniform_state({1, {}, 1}));
      finish(simulation);
      CHECK(totals(simulation.solution()).energy - 1 == within(0.5 * (0.01 + 0.02), 0.011));
      CHECK(divergence_of_b(simulation.solution()).relative() < 1e-13);
    }
    // The inactive side is the longest, and must not set the unit of k.
    const Grid grid{cells, per_axis([&](Axis axis) { return cells[axis] > 1 ? 1.0 : 7.0; })};
    const auto spectrum = shell_spectrum(Block(ranks, grid, 2), [&](Axis axis, const Index3& cell) {
      return axis == kX ? 2 * std::cos(6 * std::numbers::pi * grid.centre(kY, cell[kY])) : 0;
    });
    CHECK(spectrum.at(3) == within(1, 1e-14));
  }
}

}  // namespace
}  // namespace mhdbench::testing
