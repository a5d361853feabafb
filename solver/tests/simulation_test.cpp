#include <numbers>

#include "solver/diagnostics/invariants.hpp"
#include "solver/errors.hpp"
#include "solver/kernels/target.hpp"
#include "solver/tests/one_lane.hpp"

namespace mhdbench::testing {
namespace {

constexpr Index3 kSmallGrid{9, 7, 5};

std::vector<Physics> all_ideal_equations() {
  return {{},
          {.magnetic = false},
          {.equation_of_state = EquationOfState::kIsothermal},
          {.equation_of_state = EquationOfState::kIsothermal, .magnetic = false}};
}

TEST_CASE_FIXTURE(Alone, "a uniform state stays uniform to the bit") {
  const CellValues uniform{1.1, {0.3, -0.7, 0.2}, 5.3, {0.4, 0.1, -0.9}};
  for (const Scheme& scheme : schemes_and_mixtures()) {
    CAPTURE(scheme.name);
    Problem problem = dissipative(ideal_problem(scheme, kSmallGrid, 0.1));
    problem.physics.cooling = 0;
    Simulation simulation(ranks, problem, uniform_state(uniform));
    finish(simulation);
    CHECK(simulation.steps() >= 2);
    CHECK(agrees(simulation, 0, [&](const Index3&) { return uniform; }));
  }
}

TEST_CASE_FIXTURE(Alone, "mass, momentum, energy and div b are conserved") {
  for (const Scheme& scheme : schemes_and_mixtures()) {
    for (const Physics& physics : all_ideal_equations()) {
      CAPTURE(scheme.name);
      Problem problem = ideal_problem(scheme, kSmallGrid, 0.15);
      problem.physics = physics;
      problem.physics.viscosity = problem.physics.resistivity = physics.has_energy() ? 1e-3 : 0;
      problem.physics.complete_energy_flux = true;
      Simulation simulation(ranks, problem, from_cells(rough_values));
      const Totals before = totals(simulation.solution());
      finish(simulation);
      const Totals after = totals(simulation.solution());
      CHECK(std::abs(after.mass - before.mass) <= 1e-14 * before.mass);
      CHECK(norm(after.momentum - before.momentum) <= 1e-14 * before.momentum_size);
      CHECK(std::abs(after.energy - before.energy) <= 1e-14 * before.energy);
      CHECK(divergence_of_b(simulation.solution()).relative() < 1e-13);
    }
  }
}

TEST_CASE_FIXTURE(Alone, "the measure of div b detects a divergence") {
  const Simulation simulation(ranks, ideal_problem(find_scheme("S2"), kSmallGrid, 0),
                              from_cells([](const Grid&, const Index3& cell) {
                                return CellValues{1, {}, 9, {cell == Index3{} ? 1.0 : 0.5, 0, 0}};
                              }));
  CHECK(divergence_of_b(simulation.solution()).relative() == within(0.5, 1e-15));
}

TEST_CASE_FIXTURE(Alone, "permuting the axes permutes the solution") {
  // A cyclic permutation, and a mirror image: the equations do not notice the sign of b.
  for (const std::array<Axis, 3> source : {std::array{kY, kZ, kX}, std::array{kX, kZ, kY}}) {
    const auto permuted = [&](const auto& triple) {
      return per_axis([&](Axis axis) { return triple[source[axis]]; });
    };
    const auto original_cell = [&](const Index3& cell) {
      Index3 original{};
      for (const Axis axis : kAxes) original[source[axis]] = cell[axis];
      return original;
    };
    const auto turned = [&](const CellValues& q) {
      return CellValues{q.density, permuted(q.momentum), q.energy, permuted(q.b)};
    };
    for (const Scheme& scheme : schemes_and_mixtures()) {
      CAPTURE(scheme.name);
      const Problem problem = dissipative(ideal_problem(scheme, kSmallGrid, 0.1));
      Problem other = problem;
      other.grid = {permuted(problem.grid.cells), permuted(problem.grid.length)};
      Simulation first(ranks, problem, from_cells(rough_values));
      Simulation second(ranks, other, from_cells([&](const Grid&, const Index3& cell) {
                          return turned(rough_values(problem.grid, original_cell(cell)));
                        }));
      finish(first);
      finish(second);
      CHECK(agrees(second, 1e-12, [&](const Index3& cell) {
        return turned(values_at(first, original_cell(cell)));
      }));
    }
  }
}

TEST_CASE_FIXTURE(Alone, "a grid thinner than the halo acts as its periodic repetition") {
  for (const Axis axis : kAxes) {
    for (const char* name : {"S10", "F10"}) {
      Problem thin = dissipative(
          ideal_problem(find_scheme(name), Box{{}, kSmallGrid}.with(axis, 0, 2).end, 0.02));
      thin.scheme.method = &ssp_4_10_1();
      Problem thick = thin;
      thick.grid.cells[axis] *= 4;
      thick.grid.length[axis] *= 4;
      const auto start = from_cells(
          [&](const Grid&, const Index3& cell) { return rough_values(thin.grid, cell); });
      Simulation first(ranks, thin, start);
      Simulation second(ranks, thick, start);
      finish(first);
      finish(second);
      CHECK(agrees(first, 0, [&](const Index3& cell) { return values_at(second, cell); }));
    }
  }
}

TEST_CASE_FIXTURE(Alone, "planes large enough to be taken in bands give the bits of small ones") {
  for (const Axis normal : kAxes) {
    for (const char* name : {"S2", "S4", "S10"}) {
      CAPTURE(name);
      Problem small = dissipative(ideal_problem(find_scheme(name), {15, 15, 15}, 1e-3));
      small.grid.cells[normal] = 2;
      if (small.scheme.method->steps > 1) small.scheme.method = &rk4();  // It has no start-up.
      Problem large = small;
      for (const Axis axis : {next(normal), previous(normal)}) {
        large.grid.cells[axis] *= 8;
        large.grid.length[axis] *= 8;
      }
      const auto start = from_cells(
          [&](const Grid&, const Index3& cell) { return rough_values(small.grid, cell); });
      Simulation first(ranks, small, start);
      Simulation second(ranks, large, start);
      finish(first);
      finish(second);
      CHECK(agrees(second, 0, [&](const Index3& cell) {
        return values_at(first,
                         per_axis([&](Axis axis) { return small.grid.wrapped(axis, cell[axis]); }));
      }));
    }
  }
}

TEST_CASE_FIXTURE(Alone, "hydrodynamics is MHD without a field") {
  Problem problem = ideal_problem(find_scheme("S4"), kSmallGrid, 0.1);
  const auto start = from_cells([](const Grid& grid, const Index3& cell) {
    CellValues values = rough_values(grid, cell);
    values.b = {};
    return values;
  });
  Simulation mhd(ranks, problem, start);
  problem.physics.magnetic = false;
  Simulation hydro(ranks, problem, start);
  finish(mhd);
  finish(hydro);
  CHECK(agrees(hydro, 1e-13, [&](const Index3& cell) { return values_at(mhd, cell); }));
}

TEST_CASE_FIXTURE(Alone, "in supersonic flow the low-Mach flux is that of Rusanov") {
  for (const Weights weights : {Weights::kJiangShu, Weights::kLinear}) {
    Problem problem = ideal_problem(with_parts(find_scheme("S4"), {weights}), kSmallGrid, 1e-3);
    problem.physics.equation_of_state = EquationOfState::kIsothermal;
    const auto start = from_cells([](const Grid& grid, const Index3& cell) {
      CellValues values = rough_values(grid, cell);
      values.momentum = values.momentum + Vector3{4, 4, 4};
      return values;
    });
    Simulation rusanov(ranks, problem, start);
    problem.scheme.flux = Flux::kLowMach;
    Simulation low_mach(ranks, problem, start);
    finish(rusanov);
    finish(low_mach);
    CHECK(agrees(low_mach, 1e-14, [&](const Index3& cell) { return values_at(rusanov, cell); }));
  }
}

TEST_CASE_FIXTURE(Alone, "results scale with the units, from 1e-30 to 1e30") {
  for (const Scheme& scheme : schemes_and_mixtures()) {
    Problem problem = ideal_problem(scheme, kSmallGrid, 0.05);
    problem.physics.magnetic = false;
    Simulation unit(ranks, problem, from_cells(rough_values));
    finish(unit);
    for (const double size : {1e-30, 1e30}) {
      problem.scheme.weno.epsilon = scheme.weno.epsilon * size * size;
      const auto times = [](double factor, const CellValues& q) {
        return CellValues{factor * q.density, factor * q.momentum, factor * q.energy};
      };
      Simulation scaled(ranks, problem, from_cells([&](const Grid& grid, const Index3& cell) {
                          return times(size, rough_values(grid, cell));
                        }));
      finish(scaled);
      CHECK(agrees(unit, 1e-12,
                   [&](const Index3& cell) { return times(1 / size, values_at(scaled, cell)); }));
    }
  }
}

TEST_CASE_FIXTURE(Alone,
                  "targets with fused multiply-adds give the same bits, and the others round-off") {
  for (const Scheme& scheme : schemes_and_mixtures()) {
    CAPTURE(scheme.name);
    const Problem problem = with_every_term(ideal_problem(scheme, kSmallGrid, 0.08));
    Simulation best(ranks, problem, from_cells(rough_values));
    finish(best);
    CHECK(divergence_of_b(best.solution()).relative() < 1e-13);
    const std::string expected = fingerprint_of(best);
    const std::vector<std::string> targets = vector_targets();
    for (const std::string& target : std::span(targets).subspan(1)) {
      CAPTURE(target);
      use_vector_target(target);
      Simulation other(ranks, problem, from_cells(rough_values));
      finish(other);
      CHECK(agrees(other, target == "portable" ? 1e-11 : 0,
                   [&](const Index3& cell) { return values_at(best, cell); }));
      if (target != "portable") CHECK(fingerprint_of(other) == expected);
    }
    use_vector_target(targets.front());
  }
}

TEST_CASE_FIXTURE(Alone, "the viscous numbers are stable, and the paper's for S2 and S4 are not") {
  const auto growth = [&](const Scheme& scheme, double viscous_number, int steps) {
    Problem problem{.grid = {{10, 10, 10}},
                    .physics = {.equation_of_state = EquationOfState::kIsothermal,
                                .magnetic = false,
                                .viscosity = 1,
                                .ideal_fluxes = false},
                    .scheme = scheme,
                    .end_time = steps * viscous_number / 100};
    problem.scheme.viscous_number = viscous_number;
    problem.scheme.weno.epsilon = 1e60;
    Simulation simulation(ranks, problem, from_cells([](const Grid& grid, const Index3& cell) {
                            return CellValues{
                                1, per_axis([&](Axis axis) { return noise(grid, cell, axis); })};
                          }));
    const double before = totals(simulation.solution()).momentum_size;
    finish(simulation);
    return totals(simulation.solution()).momentum_size / before;
  };
  for (const Scheme& scheme : schemes()) CHECK(growth(scheme, scheme.viscous_number, 12) < 0.2);
  CHECK(growth(find_scheme("S2"), 5.5, 1) > 10);
  CHECK(growth(find_scheme("S4"), 1.4, 12) > 10);
}

TEST_CASE_FIXTURE(Alone, "a stiff sink limits the step, and follows its exact solution") {
  Problem problem = ideal_problem(find_scheme("S4"), {2, 2, 2}, 0.1);
  problem.physics.cooling = 1000;
  Simulation simulation(ranks, problem, uniform_state({1, {}, 2}));
  finish(simulation);
  // dU/dt = −λU⁴, in steps at the limit of stability.
  CHECK(values_at(simulation, {}).energy ==
        within(std::cbrt(1 / (1.0 / 8 + 3 * 1000 * 0.1)), 0.02));
}

TEST_CASE_FIXTURE(Alone, "a negative pressure on either side of a face ends the run") {
  // At the foot of a sawtooth, linear weights undershoot: for S4 on just one side of one face.
  for (const bool magnetic : {false, true}) {
    for (const char* name : {"S4", "F6"}) {
      for (const bool mirrored : {false, true}) {
        Problem problem = ideal_problem(find_scheme(name), {16, 1, 1}, 1e-9);
        problem.physics.magnetic = magnetic;
        problem.scheme.weno.epsilon = 1e60;
        Simulation simulation(ranks, problem, from_cells([&](const Grid&, const Index3& cell) {
                                const double x = double(mirrored ? 15 - cell[kX] : cell[kX]);
                                const double heat =
                                    (name[0] == 'S' ? 0.15 : 0.05) +
                                    std::pow(std::sin(std::numbers::pi * x / 30), 2);
                                return CellValues{1, {}, heat + (magnetic ? 2 : 0), {0, 2, 0}};
                              }));
        CHECK(contains(message_of<UnphysicalState>([&] { finish(simulation); }),
                       "reconstructed density or pressure"));
      }
    }
  }
}

TEST_CASE_FIXTURE(Alone, "a failed step leaves the state from which it began") {
  for (const char* name : {"S2", "S4", "F6"}) {
    Problem problem = ideal_problem(find_scheme(name), {32, 1, 1}, 100);
    problem.scheme.courant *= 12;
    const auto start = from_cells([](const Grid& grid, const Index3& cell) {
      return CellValues{1 + 1e-12 * noise(grid, cell, 0), {0.3, 0, 0}, 3};
    });
    Simulation failing(ranks, problem, start);
    CHECK_THROWS(finish(failing));
    Simulation sound(ranks, problem, start);
    while (sound.steps() < failing.steps()) sound.step();
    CHECK(failing.recall_last_good_state() == sound.time());
    CHECK(agrees(failing, 0, [&](const Index3& cell) { return values_at(sound, cell); }));
  }
}

TEST_CASE_FIXTURE(Alone, "an unphysical state names its time, cell and variable") {
  const auto message_for = [&](const std::function<void(CellValues&)>& spoil) {
    return message_of<RunError>([&] {
      const Simulation simulation(ranks, ideal_problem(find_scheme("S2"), kSmallGrid, 1),
                                  from_cells([&](const Grid& grid, const Index3& cell) {
                                    CellValues values = rough_values(grid, cell);
                                    if (cell == Index3{8, 2, 3}) spoil(values);
                                    return values;
                                  }));
    });
  };
  CHECK(message_for([](CellValues& q) { q.density = -1; }) ==
        "density is not positive (-1) at t = 0 in cell (8, 2, 3)");
  CHECK(message_for([](CellValues& q) { q.momentum[kY] = std::nan(""); }) ==
        "momentum_y is not finite at t = 0 in cell (8, 2, 3)");
  CHECK(contains(message_for([](CellValues& q) { q.energy = 0; }), "pressure is not positive"));
  CHECK(contains(message_for([](CellValues& q) { q.energy = HUGE_VAL; }), "energy is not finite"));
}

}  // namespace
}  // namespace mhdbench::testing
