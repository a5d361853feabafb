// These run under mpiexec. Each compares all ranks together with every rank by itself.

#include <numeric>

#include "solver/diagnostics/flow.hpp"
#include "solver/diagnostics/invariants.hpp"
#include "solver/errors.hpp"
#include "solver/parallel/decomposition.hpp"
#include "solver/spectral/spectrum.hpp"
#include "solver/tests/one_lane.hpp"

namespace mhdbench::testing {
namespace {

struct Together {
  Communicator world{MPI_COMM_WORLD};
};

void check_every_split(const Communicator& world, Problem problem, Start start = rough_values) {
  const std::string alone = world.broadcast(
      world.is_root() ? fingerprint(Communicator(MPI_COMM_SELF), problem, start) : "");
  int splits = 0;
  const Index most = problem.grid.dimensions() == 3 ? 3 : world.size();
  for_each_index({{1, 1, 1}, {most + 1, most + 1, most + 1}}, [&](const Index3& split) {
    if (product(split) != world.size()) return;
    if (!split_fits(problem.grid.cells, least_sides(problem.grid, problem.scheme.halo()), split))
      return;
    problem.split = split;
    CHECK(fingerprint(world, problem, start) == alone);
    ++splits;
  });
  CHECK(splits > 0);
}

TEST_SUITE_BEGIN("ranks");

TEST_CASE_FIXTURE(Together, "every split gives the bits of one rank") {
  constexpr Index3 kCells{19, 13, 21};
  for (const Scheme& scheme : schemes_and_mixtures()) {
    CAPTURE(scheme.name);
    Problem problem = with_every_term(ideal_problem(scheme, kCells, 0.01));
    // The integrator does not communicate. S6 keeps its own, for the sake of one start-up.
    if (scheme.method->steps == 3) problem.scheme.method = &ssp_4_10_1();
    check_every_split(world, problem);
  }
}

TEST_CASE_FIXTURE(Together, "so does the one-lane code" * doctest::skip(lacks_stand_in())) {
  for (const char* name : {"S4", "H10"}) {
    CAPTURE(name);
    Problem problem = dissipative(ideal_problem(find_scheme(name), {13, 12, 19}, 0.004));
    problem.grid.boundaries = {Boundary::kPeriodic, Boundary::kOutflow, Boundary::kPeriodic};
    const std::string alone = fingerprint(Communicator(MPI_COMM_SELF), problem);
    for_each_index({{1, 1, 1}, {3, 3, 4}}, [&](const Index3& split) {
      if (product(split) != world.size()) return;
      problem.split = split;
      CHECK(on_one_lane(problem, [&](const Problem& same) { return fingerprint(world, same); }) ==
            alone);
    });
  }
}

TEST_CASE_FIXTURE(Together, "so it does in every dimension and with every boundary") {
  std::vector<Triple<Boundary>> boundaries = boundary_mixtures();
  boundaries.emplace_back();
  for (const Index3& cells :
       {Index3{19, 13, 12}, {25, 19, 1}, {1, 19, 25}, {49, 1, 1}, {1, 1, 49}}) {
    for (const char* name : {"S4", "S10", "F10", "H10"}) {
      for (const Triple<Boundary>& kinds : boundaries) {
        CAPTURE(name);
        CAPTURE(product(cells));
        Problem problem = with_every_term(ideal_problem(find_scheme(name), cells, 1e-3));
        problem.scheme.method = &rk4();
        problem.grid.boundaries = kinds;
        if (!problem.grid.periodic()) problem.forcing.reset();
        check_every_split(world, problem, walled_values);
      }
    }
  }
}

TEST_CASE_FIXTURE(Together, "so it does with scalars, given fields, and a boundary for each end") {
  for (const Index3& cells : {Index3{21, 20, 31}, {41, 1, 31}, {1, 81, 1}}) {
    for (const char* name : {"S4", "F10", "H10"}) {
      Problem problem = with_transport(dissipative(ideal_problem(find_scheme(name), cells, 1e-4)));
      problem.scheme.method = &rk4();
      std::vector<Grid> grids = with_mixed_ends(problem.grid);
      if (problem.grid.dimensions() == 3) grids.resize(1);
      for (const Grid& grid : grids) {
        CAPTURE(name);
        CAPTURE(product(cells));
        problem.grid = grid;
        check_every_split(world, with_given_fields(problem), dyed_values);
      }
    }
  }
}

TEST_CASE_FIXTURE(Together, "so does a blast whose cells drop to every level") {
  Problem problem{.grid = {{27, 25, 1}},
                  .physics = {.gamma = 1.4},
                  .scheme = find_scheme("H10"),
                  .end_time = 2e-3};
  check_every_split(world, problem, violent_blast);
}

TEST_CASE_FIXTURE(Together, "so do planes large enough to be taken in bands") {
  if (world.size() > 4) return;
  Problem problem = ideal_problem(find_scheme("S4"), {2, 147, 151}, 1e-4);
  const std::string alone =
      world.broadcast(world.is_root() ? fingerprint(Communicator(MPI_COMM_SELF), problem) : "");
  for (Index rows = 1; rows <= world.size(); ++rows) {
    if (world.size() % rows != 0) continue;
    problem.split = {1, rows, world.size() / rows};
    CHECK(fingerprint(world, problem) == alone);
  }
}

TEST_CASE_FIXTURE(Together, "a run that blows up stops all ranks with the message of one") {
  Problem problem = ideal_problem(find_scheme("S4"), {9, 10, 11}, 10);
  problem.scheme.courant = 20;
  const std::string alone =
      message_of<RunError>([&] { fingerprint(Communicator(MPI_COMM_SELF), problem); });
  CHECK(contains(alone, " in cell ("));
  CHECK(message_of<RunError>([&] { fingerprint(world, problem); }) == alone);
}

TEST_CASE_FIXTURE(Together, "spectra satisfy Parseval's identity and put a mode in its shell") {
  for (const Grid& grid : {Grid{{12, 12, 12}}, Grid{{14, 9, 10}}, Grid{{15, 8, 7}, {2, 1, 1}}}) {
    const Block block(world, grid, 2);
    const auto rough = [&](Axis axis, const Index3& cell) {
      return noise(grid, block.global(cell), axis);
    };
    double energy = 0;
    for_each_index({{}, grid.cells}, [&](const Index3& cell) {
      for (const Axis axis : kAxes) {
        energy += std::pow(noise(grid, cell, axis), 2) / 2 / double(grid.cell_count());
      }
    });
    const std::vector<double> spread = shell_spectrum(block, rough);
    CHECK(std::accumulate(spread.begin(), spread.end(), 0.0) == within(energy, 1e-14));

    // |k| is 3 in the cubes, and √24 in the box that is twice as long.
    const std::vector<double> single = shell_spectrum(block, [&](Axis axis, const Index3& cell) {
      const Vector3 x = per_axis([&](Axis i) { return grid.centre(i, block.global(cell)[i]); });
      return axis == kY ? 3 * std::cos(dot(wave_vector(grid, {2, -1, 2}), x) + 0.3) : 0;
    });
    for (std::size_t shell = 0; shell < single.size(); ++shell) {
      CHECK(std::abs(single[shell] - (shell == (grid.length[kX] == 1 ? 3 : 5) ? 2.25 : 0)) < 1e-14);
    }
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace mhdbench::testing
