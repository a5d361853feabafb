#include <fftw3.h>

#include "solver/diagnostics/flow.hpp"
#include "solver/diagnostics/invariants.hpp"
#include "solver/errors.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {
namespace {

constexpr Grid kGrid{{12, 10, 9}, {1.0, 1.5, 0.8}};

Complex3 amplitude_of(const FourierVector& field, const Index3& mode) {
  return per_axis([&](Axis axis) { return field[axis][mode]; });
}

double power_of(const Complex3& a) {
  return std::norm(a[kX]) + std::norm(a[kY]) + std::norm(a[kZ]);
}

TEST_CASE("the random process has its band, polarisation, variance and correlation time") {
  for (const double zeta : {1.0, 0.0, 0.3}) {
    OrnsteinUhlenbeck process(kGrid, {1, 1, 3}, zeta, 2.0, Random(5, 0));
    CHECK(power_of(amplitude_of(process.at(0), {1, 0, 0})) == 0);
    double along_k = 0;
    double all = 0;
    double lagged = 0;
    double samples = 0;
    FourierVector before = process.at(10);
    for (int step = 1; step <= 100; ++step) {
      const FourierVector now = process.at(10 + 2.0 * step);
      for_each_index(now[kX].modes(), [&](const Index3& mode) {
        const Complex3 a = amplitude_of(now, mode);
        if (power_of(a) == 0) return;
        REQUIRE((dot(mode, mode) >= 1 && dot(mode, mode) < 9));
        ++samples;
        all += power_of(a);
        along_k += power_of(longitudinal_part(a, wave_vector(kGrid, mode)));
        for (const Axis axis : kAxes) lagged += (a[axis] * std::conj(before[axis][mode])).real();
      });
      before = now;
    }
    CHECK(samples == 100 * 46);  // Half of the 92 modes in the band.
    // A complex component has variance 2; there is one along k, and two across.
    CHECK(std::abs(along_k / samples - 2 * (1 - zeta) * (1 - zeta)) <=
          0.05 * 2 * (1 - zeta) * (1 - zeta) + 1e-28);
    CHECK(std::abs((all - along_k) / samples - 4 * zeta * zeta) <= 0.05 * 4 * zeta * zeta + 1e-14);
    CHECK(lagged / all == within(std::exp(-1), 0.1));
  }
}

TEST_CASE("the random field at a time does not depend on the times that were asked before") {
  const auto process = [] { return OrnsteinUhlenbeck(kGrid, {1, 1, 3}, 1, 2.0, Random(5, 0)); };
  OrnsteinUhlenbeck used = process();
  for (const double time : {1.0, 0.99, 0.5, 0.51, 0.0, 0.75}) {
    CAPTURE(time);
    CHECK(amplitude_of(used.at(time), {1, 0, 0}) == amplitude_of(process().at(time), {1, 0, 0}));
  }
}

TEST_CASE("one seed gives one history on any grid and with any time step") {
  OrnsteinUhlenbeck coarse(kGrid, {1, 1, 3}, 1, 2.0, Random(5, 0));
  OrnsteinUhlenbeck fine({{64, 32, 48}, kGrid.length}, {1, 1, 4}, 1, 2.0, Random(5, 0));
  OrnsteinUhlenbeck other(kGrid, {1, 1, 3}, 1, 2.0, Random(6, 0));
  for (int step = 0; step < 37; ++step) fine.at(0.1 * step);
  const Complex3 amplitude = amplitude_of(coarse.at(3.7), {1, -2, 0});
  CHECK(amplitude == amplitude_of(fine.at(3.7), {1, -2, 0}));
  CHECK(amplitude != amplitude_of(other.at(3.7), {1, -2, 0}));
}

TEST_CASE("a band without modes, or beyond the grid, is refused") {
  CHECK_THROWS_AS(OrnsteinUhlenbeck(kGrid, {1, 1.1, 1.2}, 1, 1, Random(1, 0)), InputError);
  CHECK_THROWS_AS(OrnsteinUhlenbeck(kGrid, {1, 4, 6}, 1, 1, Random(1, 0)), InputError);
}

TEST_CASE_FIXTURE(Alone, "the sum of modes equals FFTW's") {
  const FourierSeries series = OrnsteinUhlenbeck(kGrid, {1, 1, 4}, 1, 1, Random(3, 0)).at(1)[kY];
  const Block block(ranks, kGrid, 2);
  Array field(block.layout(), 1);
  series.write_to(block, block.cells(),
                  {Sampling::kLowerFace, Sampling::kLowerFace, Sampling::kLowerFace}, field[0]);

  std::vector<Complex> data(kGrid.cell_count());
  for_each_index(series.modes(), [&](const Index3& mode) {
    data[kGrid.ordinal(per_axis([&](Axis axis) { return kGrid.wrapped(axis, mode[axis]); }))] =
        series[mode];
  });
  auto* raw = reinterpret_cast<fftw_complex*>(data.data());
  fftw_plan plan = fftw_plan_dft_3d(9, 10, 12, raw, raw, FFTW_BACKWARD, FFTW_ESTIMATE);
  fftw_execute(plan);
  fftw_destroy_plan(plan);
  for_each_index(block.cells(), [&](const Index3& cell) {
    REQUIRE(std::abs(field[0](cell) - data[kGrid.ordinal(cell)].real()) < 1e-12);
  });
}

TEST_CASE("the amplitude injects the energy, and stays small against the flow") {
  for (const double overlap : {0.0, 1e-9, 3.0, -3.0}) {
    const double amplitude = injection_amplitude(0.01, 0.1, 2, overlap);
    CHECK(0.5 * std::pow(amplitude * 0.1, 2) * 2 + amplitude * 0.1 * overlap ==
          within(0.01, 1e-14));
    CHECK(std::abs(amplitude) <= 1 + 1e-14);
  }
  CHECK(injection_amplitude(0.01, 0.1, 0, 0) == 0);
}

TEST_CASE("three tries find the amplitude on any parabola, or its vertex") {
  const auto work = [](double a) { return 0.3 - 0.5 * a + 0.25 * a * a; };
  for (const auto& [wanted, reached] : {std::pair{1.0, 1.0}, {-1.0, 0.05}}) {
    WorkCurve curve(7);
    double amplitude = 0.4;
    for (int i = 0; i < 3; ++i)
      amplitude = curve.next_amplitude(amplitude, work(amplitude), wanted);
    CHECK(work(amplitude) == within(reached, 1e-12));
  }
}

/// The largest relative error of the injected energy after any step. The gas starts at rest.
double worst_injection(const Communicator& ranks, const Scheme& scheme, const Forcing& forcing,
                       int steps) {
  Problem problem{.grid = {{7, 7, 7}}, .scheme = scheme, .end_time = 100, .forcing = forcing};
  problem.physics.magnetic = forcing.magnetic.rate > 0;
  Simulation simulation(ranks, problem, uniform_state({.density = 1, .energy = 0.9}));
  double worst = 0;
  while (simulation.steps() < steps) {
    simulation.step();
    const double due = (forcing.kinetic.rate + forcing.magnetic.rate) * simulation.time();
    worst = worse(worst, std::abs((totals(simulation.solution()).energy - 0.9) / due - 1));
  }
  return worst;
}

TEST_CASE_FIXTURE(Alone, "the total energy grows at the rate, for any scheme, band and weight") {
  for (const Scheme& scheme : schemes()) {
    CAPTURE(scheme.name);
    for (const Forcing::Band band : {Forcing::Band{1e-4, 1, 2}, {1e-4, 3, 4}}) {
      for (const double weight : {0.0, 0.5, 1.0}) {
        CAPTURE(weight);
        const Forcing forcing{.kinetic = band, .solenoidal_weight = weight};
        CHECK(worst_injection(ranks, scheme, forcing, 16) < 0.0105);
      }
    }
    const Forcing both{.kinetic = {1e-4, 1, 3}, .magnetic = {2e-4, 3, 4}, .solenoidal_weight = 0};
    CHECK(worst_injection(ranks, scheme, both, 8) < 0.0105);
  }
}

TEST_CASE_FIXTURE(Alone, "the total energy grows at the rate under a frozen force") {
  for (const double correlation_time : {1e10, 1e20, 1e308}) {
    const Forcing forcing{.kinetic = {1e-4, 1, 3}, .correlation_time = correlation_time};
    CHECK(worst_injection(ranks, find_scheme("S4"), forcing, 5) < 0.0105);
  }
}

TEST_CASE_FIXTURE(Alone,
                  "each energy is injected at its rate, by single-step and multistep schemes") {
  for (const std::string name : {"S4", "S6", "S10"}) {
    CAPTURE(name);
    // The slow sound makes numerical dissipation negligible. The force is so weak that hardly any
    // energy passes between the flow and the field.
    Problem problem = ideal_problem(find_scheme(name), {12, 12, 12}, 1);
    problem.physics = {.equation_of_state = EquationOfState::kIsothermal, .sound_speed = 1e-3};
    problem.scheme.courant = 5e-4;
    problem.forcing =
        Forcing{.kinetic = {1e-9, 1, 2}, .magnetic = {3e-9, 1, 2}, .correlation_time = 0.5};
    Simulation simulation(ranks, problem, uniform_state({.density = 2}));
    finish(simulation);
    const FlowSummary flow = summarise_flow(simulation.solution());
    CHECK(simulation.steps() > 20);
    CHECK(flow.kinetic_energy == within(1e-9, 0.01));
    CHECK(flow.magnetic_energy == within(3e-9, 0.01));
    CHECK(divergence_of_b(simulation.solution()).relative() < 1e-13);
  }
}

TEST_CASE_FIXTURE(Alone,
                  "the mean velocity is removed at constant pressure, from the history too") {
  Problem problem = ideal_problem(find_scheme("S8"), {6, 6, 6}, 1);
  problem.forcing = Forcing{};
  const CellValues moving{2, {0.2, 0.4, -0.6}, 3};
  // The history is made while the gas moves, and only then is the forcing switched on.
  Problem unforced = problem;
  unforced.forcing.reset();
  const auto start = uniform_state(moving);
  Simulation before(ranks, unforced, start);
  for (int step = 0; step < 3; ++step) before.step();
  Simulation after(ranks, problem, start);
  after.restore(before.progress(), [&](int, State& state) { start(after.block(), state); });
  after.step();
  const CellValues rest = values_at(after, {1, 2, 3});
  CHECK(!after.started_up());
  CHECK(norm(rest.momentum) < 1e-15);
  CHECK(rest.pressure(problem.physics) == within(moving.pressure(problem.physics), 1e-15));
}

}  // namespace
}  // namespace mhdbench::testing
