// Derivatives, the energy budget and refinement, against closed forms and conservation.

#include <numbers>
#include <numeric>

#include "solver/diagnostics/flow.hpp"
#include "solver/diagnostics/gradients.hpp"
#include "solver/diagnostics/invariants.hpp"
#include "solver/fields/refinement.hpp"
#include "solver/spectral/spectrum.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {
namespace {

/// sin(k·x + 1) with one wave along each active axis, and its averages.
struct ObliqueSine {
  Grid grid;

  [[nodiscard]] Vector3 k() const {
    return per_axis(
        [&](Axis i) { return grid.active(i) ? 2 * std::numbers::pi / grid.length[i] : 0; });
  }
  [[nodiscard]] double phase(const Index3& cell, std::optional<Axis> normal = {}) const {
    return 1 + dot(k(), per_axis([&](Axis i) {
                     return normal == i ? grid.face(i, cell[i]) : grid.centre(i, cell[i]);
                   }));
  }
  [[nodiscard]] double average(const Index3& cell, std::optional<Axis> normal = {}) const {
    return std::sin(phase(cell, normal)) * product(per_axis([&](Axis i) {
             const double half = k()[i] * grid.spacing(i) / 2;
             return normal == i || half == 0 ? 1 : std::sin(half) / half;
           }));
  }
  [[nodiscard]] std::vector<double> averages(std::optional<Axis> normal) const {
    std::vector<double> all;
    for_each_index({{}, grid.cells},
                   [&](const Index3& cell) { all.push_back(average(cell, normal)); });
    return all;
  }
};

double error_of_gradient(const Communicator& ranks, const Index3& cells, int order) {
  const ObliqueSine wave{{cells, {1.0, 1.1, 1.3}}};
  const Block block(ranks, wave.grid, order / 2 + 1);
  CellFields field(block.layout(), 1);
  for_each_index(block.cells(), [&](const Index3& cell) { field[0](cell) = wave.average(cell); });
  HaloExchange(block).fill(field, {&kScalar, 1});
  Gradients gradients(block, field[0], 1, order);
  double error = 0;
  for_each_index(block.cells(), [&](const Index3& cell) {
    error = worse(error, norm(gradients(0, cell) - std::cos(wave.phase(cell)) * wave.k()));
  });
  return error;
}

TEST_CASE_FIXTURE(Alone, "gradients converge at their order in every dimension") {
  for (const Index3& cells :
       {Index3{16, 14, 13}, {1, 16, 14}, {16, 1, 13}, {16, 1, 1}, {1, 1, 15}}) {
    const Index3 twice = per_axis([&](Axis i) { return cells[i] > 1 ? 2 * cells[i] : 1; });
    for (const int order : {2, 4, 6, 8, 10}) {
      CHECK(std::log2(error_of_gradient(ranks, cells, order) /
                      error_of_gradient(ranks, twice, order)) == within(order, 0.02));
    }
  }
}

double mechanical_energy(const Simulation& simulation) {
  const FlowSummary flow = summarise_flow(simulation.solution());
  return flow.kinetic_energy + flow.magnetic_energy;
}

TEST_CASE_FIXTURE(Alone,
                  "the budget's terms sum to the change of the energies, and leave no trace") {
  using enum Boundary;
  for (const char* name : {"S2", "S4", "F10"}) {
    for (const Index3& cells : {Index3{9, 8, 7}, {12, 1, 9}, {1, 14, 1}}) {
      constexpr double kStep = 1e-6;
      Problem problem =
          with_fixed_steps(dissipative(ideal_problem(find_scheme(name), cells, 1)), kStep, 2);
      problem.grid.boundaries = {kPeriodic, kPeriodic, kWall};
      Simulation watched(ranks, problem, from_cells(walled_values));
      const double before = mechanical_energy(watched);
      watched.step();
      const Budget budget = watched.budget();
      watched.step();
      CHECK(budget.pressure_work - budget.viscous_dissipation - budget.resistive_dissipation -
                budget.numerical_dissipation ==
            within((mechanical_energy(watched) - before) / (2 * kStep), 1e-6));

      Simulation unwatched(ranks, problem, from_cells(walled_values));
      finish(unwatched);
      CHECK(agrees(watched, 0, [&](const Index3& cell) { return values_at(unwatched, cell); }));
    }
  }
}

TEST_CASE_FIXTURE(Alone, "what leaves through an outflow boundary is not numerical dissipation") {
  Problem problem = ideal_problem(find_scheme("F10"), {256, 1, 1}, 1);
  problem.grid.boundaries[kX] = Boundary::kOutflow;
  Simulation simulation(ranks, problem, from_cells([](const Grid& grid, const Index3& cell) {
                          const double ramp = std::tanh(30 * (grid.centre(kX, cell[kX]) - 0.5));
                          return CellValues{
                              1, {0.5 + 0.2 * ramp, 0.1, 0}, 3, {0.4, 0.3 * ramp, 0.2}};
                        }));
  const Budget budget = simulation.budget();
  CHECK(budget.pressure_work > 0.5);
  CHECK(std::abs(budget.numerical_dissipation) < 1e-7);
}

TEST_CASE("refinement converges at its order, in cells and on faces") {
  for (const std::optional<Axis> normal : {std::optional<Axis>{}, {kY}}) {
    for (const int radius : {1, 3, 6}) {
      const auto error = [&](Index n) {
        const ObliqueSine coarse{{{n, n, 1}}};
        const ObliqueSine fine{{{2 * n, 3 * n / 2, 1}}};
        const auto found =
            refined(coarse.averages(normal), coarse.grid.cells, fine.grid.cells, normal, radius);
        const auto expected = fine.averages(normal);
        double largest = 0;
        for (std::size_t i = 0; i < found.size(); ++i)
          largest = worse(largest, std::abs(found[i] - expected[i]));
        return largest;
      };
      CHECK(std::log2(error(16) / error(32)) == within(2 * radius - 1, 0.1));
    }
  }
}

TEST_CASE("refinement of a rough field keeps its totals, and makes no divergence") {
  const Grid coarse{{6, 5, 4}, {1.0, 1.1, 1.3}};
  const Grid fine{{12, 8, 4}, coarse.length};
  const auto mean_of = [](const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  };
  for (const int radius : {1, 6}) {
    const auto refine = [&](std::optional<Axis> normal) {
      std::vector<double> values;
      for_each_index({{}, coarse.cells}, [&](const Index3& cell) {
        const CellValues q = rough_values(coarse, cell);
        values.push_back(normal ? q.b[*normal] : q.density);
      });
      const auto finer = refined(values, coarse.cells, fine.cells, normal, radius);
      CHECK(mean_of(finer) == within(mean_of(values), 1e-14));
      return finer;
    };
    refine(std::nullopt);
    const auto b = per_axis(refine);
    double largest = 0;
    for_each_index({{}, fine.cells}, [&](const Index3& cell) {
      double divergence = 0;
      for (const Axis i : kAxes) {
        const Index3 above = cell + along(i, fine.wrapped(i, cell[i] + 1) - cell[i]);
        divergence += (b[i][fine.ordinal(above)] - b[i][fine.ordinal(cell)]) / fine.spacing(i);
      }
      largest = worse(largest, std::abs(divergence));
    });
    CHECK(largest < 1e-14);
  }
}

TEST_CASE_FIXTURE(Alone, "the diagnostics do not depend on the number of threads") {
  for (const Index3& cells : {Index3{40, 36, 35}, {225, 1, 223}}) {
    const Problem problem = ideal_problem(find_scheme("S4"), cells, 1);
    const Simulation simulation(ranks, problem, from_cells(rough_values));
    const auto diagnose = [&](int threads) {
      const Block block = simulation.block().with_threads(threads);
      Solution solution(block, problem.physics, problem.scheme);
      solution.assign(simulation.solution());
      Rate rate(block.sweep_layout(), problem.physics);
      copy(block.cells(), rate.fluid.components(), solution.state().fluid[0], rate.fluid[0]);
      copy(block.edges(), 3, solution.cell_field()[0], rate.electric[0]);
      const Budget budget = budget_of(solution, rate);
      return std::tuple(
          state_hash(block, solution.state()),
          std::array{summarise_flow(solution).rms_mach, totals(solution).energy,
                     divergence_of_b(solution).field, budget.enstrophy, budget.least_density,
                     budget.least_pressure, budget.numerical_dissipation},
          shell_spectrum(block, solution.cell_field()[0]));
    };
    const auto [hash, figures, spectrum] = diagnose(1);
    const auto [same_hash, same_figures, near_spectrum] = diagnose(3);
    CHECK(same_hash == hash);
    CHECK(same_figures == figures);
    for (const int shell : {1, 7, 17})
      CHECK(near_spectrum.at(shell) == within(spectrum.at(shell), 1e-12));
  }
}

}  // namespace
}  // namespace mhdbench::testing
