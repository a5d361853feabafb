// Whole runs of the one-lane code against the vector code.

#include "solver/device/strands.hpp"
#include "solver/errors.hpp"
#include "solver/tests/one_lane.hpp"

namespace mhdbench::testing {
namespace {

void check_same_bits(const Communicator& ranks, const Problem& problem,
                     const CellFunction& start = rough_values) {
  CHECK(on_one_lane(problem, [&](const Problem& same) {
          return fingerprint(ranks, same, start);
        }) == fingerprint(ranks, problem, start));
}

Problem blast_problem() {
  return {.grid = {{24, 20, 1}},
          .physics = {.gamma = 1.4, .resistivity = 1e-3},
          .scheme = find_scheme("H10"),
          .end_time = 4e-4};
}

TEST_SUITE("one lane" * doctest::skip(lacks_stand_in())) {
  // For the stand-in, the test of all targets in simulation_test.cpp makes this comparison.
  TEST_CASE_FIXTURE(Alone, "every scheme gives the bits of the vector code, with every term" *
                               doctest::skip(one_lane_place() != Place::kGpu)) {
    for (const Scheme& scheme : schemes_and_mixtures()) {
      CAPTURE(scheme.name);
      check_same_bits(ranks, with_every_term(ideal_problem(scheme, {9, 6, 7}, 0.01)));
    }
  }

  TEST_CASE_FIXTURE(Alone, "one lane gives the same bits in every dimension, boundary and gas") {
    std::vector<Index3> grids = thin_grids({11, 9, 7});
    grids.push_back({7, 2, 5});  // Thinner than the halo.
    std::vector<Triple<Boundary>> boundaries = boundary_mixtures();
    boundaries.emplace_back();
    int turn = 0;
    for (const char* name : {"S2", "S4", "F10", "H10"}) {
      for (const Index3& cells : grids) {
        for (const Triple<Boundary>& kinds : boundaries) {
          CAPTURE(name);
          ++turn;
          CAPTURE(turn);
          Problem problem = ideal_problem(find_scheme(name), cells, 0.004);
          if (turn % 5 > 1) problem = dissipative(problem);
          if (turn % 7 == 0) problem.physics.magnetic = false;
          problem.grid.boundaries = kinds;
          check_same_bits(ranks, problem, walled_values);
          problem.physics = {.equation_of_state = EquationOfState::kIsothermal};
          check_same_bits(ranks, problem, walled_values);
        }
      }
    }
  }

  TEST_CASE_FIXTURE(Alone,
                    "one lane gives the same bits with scalars, given fields and mixed ends") {
    for (const char* name : {"S2", "S4", "F6", "H10"}) {
      for (const Index3& cells : {Index3{11, 10, 1}, {1, 10, 12}, {1, 1, 13}, {10, 2, 10}}) {
        Problem problem =
            with_transport(dissipative(ideal_problem(find_scheme(name), cells, 1e-3)));
        problem.scheme.method = &rk4();
        std::vector<Grid> grids = with_mixed_ends(problem.grid);
        if (cells[kY] == 2) grids = {grids.back(), problem.grid};
        for (const Grid& grid : grids) {
          CAPTURE(name);
          CAPTURE(product(cells));
          problem.grid = grid;
          check_same_bits(ranks, with_given_fields(problem), dyed_values);
        }
      }
    }
  }

  TEST_CASE_FIXTURE(Alone, "one lane gives the same bits on grids of several tiles and bands") {
    for (const char* name : {"S4", "S8", "F10", "H10"}) {
      for (const Index3& cells : {Index3{67, 11, 10}, {9, 67, 10}, {261, 1, 35}}) {
        CAPTURE(name);
        CAPTURE(cells[kX]);
        Problem problem = ideal_problem(find_scheme(name), cells, 1e-4);
        problem.scheme.method = &rk4();
        check_same_bits(ranks, problem);
      }
    }
  }

  TEST_CASE_FIXTURE(Alone, "one lane gives the same bits with a fractional power of the weights") {
    Problem problem = ideal_problem(find_scheme("S4"), {9, 6, 1}, 0.01);
    problem.scheme.weno.power = 1.7;
    check_same_bits(ranks, problem);
  }

  TEST_CASE_FIXTURE(Alone, "one lane gives the same bits with a source that runs on the host") {
    Problem problem = ideal_problem(find_scheme("H10"), {9, 6, 7}, 0.02);
    const std::string without = fingerprint(ranks, problem);
    problem.source = [](const Block& block, double time, Rate& rate) {
      for_each_index(block.cells(), [&](const Index3& cell) { rate.fluid[kEnergy](cell) += time; });
    };
    REQUIRE(fingerprint(ranks, problem) != without);
    check_same_bits(ranks, problem);
  }

  TEST_CASE_FIXTURE(Alone, "a blast takes the same levels in the same cells") {
    const auto levels = [&](const Problem& problem) {
      Simulation simulation(ranks, problem, from_cells(violent_blast));
      finish(simulation);
      CHECK(simulation.shock_record().energy_added > 0);
      const ConstView field = simulation.levels().value_or(ConstView{});
      std::string text;
      for_each_index(simulation.block().cells(),
                     [&](const Index3& cell) { text += std::to_string(int(field(cell))); });
      return text + fingerprint_of(simulation);
    };
    CHECK(on_one_lane(blast_problem(), levels) == levels(blast_problem()));
  }

  TEST_CASE_FIXTURE(Alone, "a run that fails names the same cell, and recalls the same state") {
    const auto failure = [&](const Problem& problem) {
      Simulation simulation(ranks, problem, from_cells(violent_blast));
      const std::string message = message_of<UnphysicalState>([&] { finish(simulation); });
      CHECK(contains(message, "in cell"));
      CHECK(simulation.recall_last_good_state().has_value());
      return message + state_hash(simulation.block(), simulation.state());
    };
    Problem problem = blast_problem();
    problem.scheme = find_scheme("S4");
    CHECK(on_one_lane(problem, failure) == failure(problem));
  }

  TEST_CASE_FIXTURE(Alone, "a run can move between the vector and the one-lane code at any step") {
    const Problem problem =
        with_fixed_steps(with_every_term(ideal_problem(find_scheme("S8"), {7, 6, 1}, 0)), 2e-3, 8);
    const auto take_over = [](Simulation& to, const Simulation& from, int steps) {
      const std::vector<const State*> states = from.stored_states();
      to.restore(from.progress(),
                 [&](int position, State& state) { state.assign(*states.at(position)); });
      for (int step = 0; step < steps; ++step) to.step();
    };
    Simulation first(ranks, problem, from_cells(rough_values));
    for (int step = 0; step < 3; ++step) first.step();
    const auto second = on_one_lane(problem, [&](const Problem& same) {
      return std::make_unique<Simulation>(ranks, same, from_cells(rough_values));
    });
    take_over(*second, first, 3);
    Simulation third(ranks, problem, from_cells(rough_values));
    take_over(third, *second, 2);
    CHECK(third.finished());
    CHECK(fingerprint_of(third) == fingerprint(ranks, problem));
  }
}

/// Writes each launch to the log, as its kernel's letter and its jobs.
std::string& launch_log() {
  static std::string log;
  return log;
}

template <char Kernel>
void submit_job(char job) {
  const Launcher launcher = [](std::span<const std::byte> jobs) {
    launch_log() += Kernel;
    for (const std::byte one : jobs) launch_log() += static_cast<char>(one);
    launch_log() += ' ';
  };
  submit(launcher, std::as_bytes(std::span(&job, 1)));
}

TEST_CASE("strands share their launches, and each keeps its own order") {
  side_by_side(Place::kStandIn, 3, [](int i) {
    const auto job = static_cast<char>('0' + i);
    submit_job<'a'>(job);
    side_by_side(Place::kStandIn, i, [&](int /*j*/) { submit_job<'b'>(job); });
    submit_job<'c'>(job);
  });
  submit_job<'a'>('3');
  CHECK(std::exchange(launch_log(), "") == "a012 c0 b122 c12 a3 ");

  const auto fail = [](int /*i*/) {
    submit_job<'a'>('0');
    throw RunError("planted");
  };
  CHECK_THROWS_AS(side_by_side(Place::kStandIn, 2, fail), RunError);
  submit_job<'b'>('1');
  CHECK(std::exchange(launch_log(), "") == "b1 ");
}

TEST_CASE("the memory of a GPU is counted apart from the host's") {
  Problem problem = ideal_problem(find_scheme("F10"), {200, 200, 200}, 1);
  const double on_cpu = memory_estimate(problem, {1, 1, 1});
  CHECK(gpu_memory_estimate(problem, {1, 1, 1}) == 0);
  problem.device = Device::kGpu;
  // The state, its rate and two registers have 32 fields. The host keeps only what it reads.
  const double bytes_a_cell = gpu_memory_estimate(problem, {1, 1, 1}) / 8e6;
  CHECK(bytes_a_cell > 32 * sizeof(double));
  CHECK(bytes_a_cell < 600);
  CHECK(memory_estimate(problem, {1, 1, 1}) < on_cpu / 2);
}

}  // namespace
}  // namespace mhdbench::testing
