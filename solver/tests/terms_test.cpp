// Gravity, heating, conduction, scalars, and the boundaries that come with them.

#include "solver/errors.hpp"
#include "solver/stencils/continuation.hpp"
#include "solver/tests/one_lane.hpp"

namespace mhdbench::testing {
namespace {

GivenField uniform_field(const std::vector<double>& values) {
  return {[=](const Block& block, double /*time*/, View to) {
            for_each_index(block.cells(), [&](const Index3& cell) {
              for (int i = 0; i < std::ssize(values); ++i) to[i](cell) = values[i];
            });
          },
          true, true};
}

/// The least and the largest concentration.
std::array<double, 2> range_of_scalar(const Simulation& simulation, int scalar) {
  std::array range{HUGE_VAL, -HUGE_VAL};
  for_each_index(simulation.block().cells(), [&](const Index3& cell) {
    const CellValues q = values_at(simulation, cell);
    const double c = q.scalars.at(scalar) / q.density;
    range = {-worse(-range[0], -c), worse(range[1], c)};
  });
  return range;
}

TEST_CASE("a fit continues every polynomial of its degree") {
  for (const auto& [odd, on_faces, fit] : {std::tuple{false, false, Fit::kFree},
                                           {true, false, Fit::kFree},
                                           {false, true, Fit::kFree},
                                           {true, false, Fit::kZeroPoints},
                                           {true, false, Fit::kZeroAverages}}) {
    const stencils::Continuation& stencil = stencils::continuation(6, odd, on_faces, fit);
    for (int degree = fit == Fit::kFree ? 0 : 1; degree <= 4; ++degree) {
      const auto value = [&, averages = fit == Fit::kZeroAverages,
                          first = on_faces ? 0 : 0.5](int i) {
        const double x = first + i;
        return averages ? std::pow(x + 0.5, degree + 1) - std::pow(x - 0.5, degree + 1)
                        : std::pow(x, degree);
      };
      for (int layer = 0; layer < 6; ++layer) {
        double sum = stencil.weights.at(layer)[0] * value(0);
        for (int i = 1; i < stencil.cells; ++i)
          sum += stencil.weights.at(layer).at(i) * (value(i) - value(0));
        CHECK(sum == within(value(-1 - layer), 1e-8));
      }
    }
  }
}

TEST_CASE_FIXTURE(Alone,
                  "the totals change by just what a uniform acceleration and heating bring") {
  constexpr Vector3 kPull{0.3, -1, 0.5};
  for (const Scheme& scheme : schemes_and_mixtures()) {
    CAPTURE(scheme.name);
    Problem problem = with_transport(ideal_problem(scheme, {7, 6, 1}, 0.02));
    problem.acceleration = uniform_field({kPull.begin(), kPull.end()});
    problem.heating = uniform_field({2});
    Simulation simulation(ranks, problem, from_cells(dyed_values));
    const Totals before = totals(simulation.solution());
    finish(simulation);
    const Totals after = totals(simulation.solution());
    const Vector3 gain = 0.02 * before.mass * kPull;
    CHECK(after.mass == within(before.mass, 1e-14));
    CHECK(after.scalars[0] == within(before.scalars[0], 1e-14));
    CHECK(norm(after.momentum - before.momentum - gain) < 1e-14);
    const double work = dot(before.momentum + 0.5 * gain, gain) / before.mass;
    CHECK(after.energy == within(before.energy + 0.04 + work, 1e-14));
  }
}

TEST_CASE_FIXTURE(Alone, "nothing passes through fitted walls, and a uniform scalar stays so") {
  using enum Boundary;
  for (const Scheme& scheme : schemes_and_mixtures()) {
    CAPTURE(scheme.name);
    Problem problem = with_transport(dissipative(ideal_problem(scheme, {11, 10, 1}, 0.02)));
    if (scheme.method->steps == 3) problem.scheme.method = &ssp_4_10_1();
    problem.physics.cooling = 0;
    problem.physics.scalars[1] = {"even"};
    problem.grid.boundaries = {kNoSlip, kWall, kPeriodic};
    problem.grid.stratified[kY] = true;
    Simulation simulation(ranks, problem, from_cells(dyed_values));
    const Totals before = totals(simulation.solution());
    const double crossing = simulation.state().magnetic[kX]({11, 4, 0});
    finish(simulation);
    const Totals after = totals(simulation.solution());
    CHECK(after.mass == within(before.mass, 1e-14));
    CHECK(after.energy == within(before.energy, 1e-14));
    CHECK(after.scalars[0] == within(before.scalars[0], 1e-14));
    CHECK(divergence_of_b(simulation.solution()).relative() < 1e-13);
    CHECK(std::abs(crossing) > 0.1);
    CHECK(simulation.state().magnetic[kX]({11, 4, 0}) == within(crossing, 1e-14));
    const auto [least, most] = range_of_scalar(simulation, 1);
    CHECK(least == within(0.7, 1e-13));
    CHECK(most == within(0.7, 1e-13));
  }
}

TEST_CASE_FIXTURE(Alone,
                  "H10 keeps a scalar within its bounds in a blast, and only the limiter does") {
  for (const bool bounded : {true, false}) {
    Problem problem{.grid = {{24, 20, 1}},
                    .physics = {.gamma = 1.4},
                    .scheme = find_scheme("H10"),
                    .end_time = 2e-3};
    problem.physics.scalars = {bounded ? PassiveScalar{"dye", 0, 1} : PassiveScalar{"dye"}};
    Simulation simulation(ranks, problem, from_cells([](const Grid& grid, const Index3& cell) {
                            CellValues values = violent_blast(grid, cell);
                            values.scalars[0] = (cell[kX] / 3 + cell[kY] / 4) % 2 == 0 ? 1 : 0;
                            return values;
                          }));
    finish(simulation);
    const auto [least, most] = range_of_scalar(simulation, 0);
    CHECK((least > -1e-14 && most < 1 + 1e-14) == bounded);
    CHECK(most - least > 0.9);
  }
}

TEST_CASE_FIXTURE(Alone, "the step is stable where conduction or diffusion limits it") {
  for (const Scheme& scheme : schemes_and_mixtures()) {
    for (const bool heat : {true, false}) {
      CAPTURE(scheme.name);
      Problem problem = ideal_problem(scheme, {6, 6, 1}, 1e-2);
      problem.physics = {
          .magnetic = false, .conductivity = heat ? 100.0 : 0, .diffusivity = heat ? 0 : 50.0};
      problem.physics.scalars = {{"dye"}};
      Simulation simulation(ranks, problem, from_cells([](const Grid&, const Index3& cell) {
                              const double wave = (cell[kX] + cell[kY]) % 2 == 0 ? 1e-6 : -1e-6;
                              return CellValues{
                                  .density = 1, .energy = 1 + wave, .scalars = {wave}};
                            }));
      finish(simulation);
      const CellValues q = values_at(simulation, {});
      CHECK(std::abs(heat ? q.energy / q.density - 1 : q.scalars[0]) < 1e-9);
    }
  }
}

TEST_CASE_FIXTURE(Alone, "a uniform flow passes through given boundaries, and a new one enters") {
  using enum Boundary;
  const CellValues uniform{1, {5, 0.3, 0}, 15, {0.4, 0.1, -0.3}};
  for (const char* name : {"S2", "S6", "F10", "H10"}) {
    CAPTURE(std::string(name));
    Problem problem = dissipative(ideal_problem(find_scheme(name), {16, 3, 1}, 0.01));
    problem.physics.cooling = 0;
    problem.grid.boundaries = {kGiven, kGiven, kPeriodic};
    problem.given = given_cells(problem.physics, [&](const Index3&, double) { return uniform; });
    Simulation simulation(ranks, problem, uniform_state(uniform));
    finish(simulation);
    CHECK(agrees(simulation, 0, [&](const Index3&) { return uniform; }));

    // The flow is supersonic, so it replaces all the gas in the box.
    problem.grid.boundaries[kY] = kPeriodic;
    problem.grid.upper_boundaries[kX] = kOutflow;
    problem.end_time = 1;
    problem.scheme.weno.epsilon = 1;  // WENO7 would keep ripples of about its square root alive.
    CellValues other = uniform;
    other.energy += 0.1;
    Simulation flushed(ranks, problem, uniform_state(other));
    finish(flushed);
    CHECK(agrees(flushed, 1e-4, [&](const Index3&) { return uniform; }));
  }
}

TEST_CASE_FIXTURE(Alone, "a run whose padding evolves resumes to the same bits, across a stop") {
  Problem problem = with_transport(ideal_problem(find_scheme("S6"), {12, 1, 1}, 0.1));
  problem.grid.boundaries[kX] = Boundary::kGiven;
  problem = with_given_fields(problem);
  problem.given.is_solution = true;
  problem.stops = {0.0437};
  Simulation first(ranks, problem, from_cells(dyed_values));
  while (first.time() < 0.0437) first.step();
  CHECK(first.time() == 0.0437);
  first.step();
  Simulation second(ranks, problem, from_cells(dyed_values));
  const std::vector<const State*> states = first.stored_states();
  second.restore(first.progress(),
                 [&](int position, State& state) { state.assign(*states.at(position)); });
  REQUIRE(!second.finished());
  finish(second);
  CHECK(fingerprint_of(second) == fingerprint(ranks, problem, dyed_values));
}

TEST_CASE("terms and boundaries that cannot work are refused") {
  const auto refusal = [](const std::function<void(Problem&)>& change) {
    Problem problem = ideal_problem(find_scheme("S4"), {9, 9, 1}, 1);
    change(problem);
    return message_of<InputError>([&] { validate(problem); });
  };
  CHECK(contains(refusal([](Problem& p) { p.grid.upper_boundaries[kY] = Boundary::kWall; }),
                 "only one end along y"));
  CHECK(contains(refusal([](Problem& p) { p.grid.boundaries[kX] = Boundary::kGiven; }),
                 "gives no state"));
  CHECK(contains(refusal([](Problem& p) { p.grid.boundaries[kX] = Boundary::kNoSlip; }),
                 "at least 10 cells along x"));
  CHECK(contains(refusal([](Problem& p) {
                   p.physics = {.equation_of_state = EquationOfState::kIsothermal,
                                .conductivity = 1};
                 }),
                 "no heat to conduct"));
}

}  // namespace
}  // namespace mhdbench::testing
