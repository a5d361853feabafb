// These run under mpiexec. Most compare a run on all ranks with the same run on one.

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

struct SplitRun {
  Problem problem;
  CellFunction start;
};

/// The fingerprint of each run on one rank. The ranks share these runs out, and all get the
/// results.
std::vector<std::string> fingerprints_alone(const Communicator& world,
                                            const std::vector<SplitRun>& runs) {
  std::vector<std::string> alone(runs.size());
  for (int i = world.rank(); i < std::ssize(runs); i += world.size())
    alone[i] = fingerprint(Communicator(MPI_COMM_SELF), runs[i].problem, runs[i].start);
  for (int i = 0; i < std::ssize(runs); ++i) alone[i] = world.broadcast(alone[i], i % world.size());
  return alone;
}

/// The splits among these ranks that fit the problem, with at most `most` blocks along each axis.
std::vector<Index3> splits_of(const Communicator& world, const Problem& problem,
                              const Index3& most) {
  const Index3 least = least_sides(problem.grid, problem.scheme.halo());
  std::vector<Index3> splits;
  for_each_index({{1, 1, 1}, most + Index3{1, 1, 1}}, [&](const Index3& split) {
    if (product(split) == world.size() && split_fits(problem.grid.cells, least, split))
      splits.push_back(split);
  });
  CHECK(!splits.empty());
  return splits;
}

void check_every_split(const Communicator& world, const std::vector<SplitRun>& runs) {
  const std::vector<std::string> alone = fingerprints_alone(world, runs);
  for (std::size_t run = 0; run < runs.size(); ++run) {
    Problem problem = runs[run].problem;
    INFO("run ", run, ": ", problem.scheme.name, " on ", problem.grid.cell_count(), " cells");
    const Index most = problem.grid.dimensions() == 3 ? 3 : world.size();
    for (const Index3& split : splits_of(world, problem, {most, most, most})) {
      INFO("split ", split[kX], "x", split[kY], "x", split[kZ]);
      problem.split = split;
      CHECK(fingerprint(world, problem, runs[run].start) == alone[run]);
    }
  }
}

// An integrator does not communicate, so most of these tests take RK4, which has the fewest stages.
TEST_SUITE_BEGIN("ranks");

TEST_CASE_FIXTURE(Together, "every split gives the bits of one rank") {
  const CellFunction start = cached_cells(rough_values);
  std::vector<SplitRun> runs;
  for (const Scheme& scheme : schemes_and_mixtures()) {
    Problem problem = with_every_term(ideal_problem(scheme, {19, 13, 21}, 0.01));
    // S6 keeps its two-step method, so that one start-up is tested.
    if (scheme.method->steps == 3) problem.scheme.method = &rk4();
    runs.push_back({problem, start});
  }
  check_every_split(world, runs);
}

TEST_CASE_FIXTURE(Together, "every split of the one-lane code gives the bits of one rank" *
                                doctest::skip(lacks_stand_in())) {
  const CellFunction start = cached_cells(rough_values);
  std::vector<SplitRun> runs;
  for (const char* name : {"S4", "H10"}) {
    Problem problem = dissipative(ideal_problem(find_scheme(name), {13, 12, 19}, 0.004));
    problem.grid.boundaries = {Boundary::kPeriodic, Boundary::kOutflow, Boundary::kPeriodic};
    runs.push_back({problem, start});
  }
  const std::vector<std::string> alone = fingerprints_alone(world, runs);
  for (std::size_t run = 0; run < runs.size(); ++run) {
    Problem problem = runs[run].problem;
    CAPTURE(problem.scheme.name);
    for (const Index3& split : splits_of(world, problem, {2, 2, 3})) {
      problem.split = split;
      CHECK(on_one_lane(problem, [&](const Problem& same) {
              return fingerprint(world, same, start);
            }) == alone[run]);
    }
  }
}

TEST_CASE_FIXTURE(Together, "splits keep the bits in every dimension and with every boundary") {
  std::vector<Triple<Boundary>> boundaries = boundary_mixtures();
  boundaries.emplace_back();
  std::vector<SplitRun> runs;
  for (const Index3& cells :
       {Index3{19, 13, 12}, {25, 19, 1}, {1, 19, 25}, {49, 1, 1}, {1, 1, 49}}) {
    for (const Triple<Boundary>& kinds : boundaries) {
      const CellFunction start = cached_cells(walled_values);
      for (const char* name : {"S4", "S10", "H10", "F10"}) {
        Problem problem = with_every_term(ideal_problem(find_scheme(name), cells, 1e-3));
        problem.scheme.method = &rk4();
        problem.grid.boundaries = kinds;
        if (!problem.grid.periodic()) problem.forcing.reset();
        runs.push_back({problem, start});
      }
    }
  }
  check_every_split(world, runs);
}

TEST_CASE_FIXTURE(Together, "splits keep the bits with scalars, given fields and mixed ends") {
  std::vector<SplitRun> runs;
  for (const Index3& cells : {Index3{21, 20, 31}, {41, 1, 31}, {1, 81, 1}}) {
    std::vector<Grid> grids = with_mixed_ends(ideal_problem(schemes().front(), cells, 0).grid);
    if (grids.front().dimensions() == 3) grids.resize(1);
    for (const Grid& grid : grids) {
      const CellFunction start = cached_cells(dyed_values);
      for (const char* name : {"S4", "H10", "F10"}) {
        Problem problem =
            with_transport(dissipative(ideal_problem(find_scheme(name), cells, 1e-4)));
        problem.scheme.method = &rk4();
        problem.grid = grid;
        runs.push_back({with_given_fields(problem), start});
      }
    }
  }
  check_every_split(world, runs);
}

TEST_CASE_FIXTURE(Together, "splits keep the bits of a blast whose cells drop to every level") {
  const Problem problem{.grid = {{27, 25, 1}},
                        .physics = {.gamma = 1.4},
                        .scheme = find_scheme("H10"),
                        .end_time = 2e-3};
  check_every_split(world, {SplitRun{problem, violent_blast}});
}

TEST_CASE_FIXTURE(Together, "splits keep the bits of planes large enough to be taken in bands") {
  if (world.size() > 4) return;  // The planes of their blocks would be too small for bands.
  Problem problem = ideal_problem(find_scheme("S4"), {2, 147, 151}, 1e-4);
  problem.scheme.method = &rk4();
  const CellFunction start = cached_cells(rough_values);
  const std::string alone = fingerprints_alone(world, {SplitRun{problem, start}}).front();
  for (const Index3& split : splits_of(world, problem, {1, 4, 4})) {
    problem.split = split;
    CHECK(fingerprint(world, problem, start) == alone);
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
