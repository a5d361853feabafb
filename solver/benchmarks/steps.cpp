// Times whole steps after start-up, on all ranks. Rates are in cell-stages per second.

#include <benchmark/benchmark.h>

#include <numbers>

#include "solver/fields/cell_values.hpp"
#include "solver/simulation.hpp"

namespace mhdbench {
namespace {

void smooth_flow(const Block& block, State& state) {
  for_each_index(block.cells(), [&](const Index3& cell) {
    const Vector3 wave = per_axis([&](Axis axis) {
      return 0.05 * std::sin(2 * std::numbers::pi *
                             block.grid().centre(next(axis), block.global(cell)[next(axis)]));
    });
    set_cell_values(state.fluid, state.magnetic, cell,
                    {1 + wave[kX], wave, 1, wave + Vector3{0.1, 0, 0}});
  });
}

void time_steps(benchmark::State& state, Problem problem) {
  problem.grid.cells = per_axis([&](Axis axis) { return Index{state.range(axis)}; });
  problem.end_time = 1000;
  problem.scheme.courant = problem.scheme.safe_courant;
  problem.scheme.weno.power = 1;  // The weights are those of the case `vortex`.
  problem.scheme.weno.epsilon = 1e-12;
  Simulation simulation(Communicator(MPI_COMM_WORLD), problem, smooth_flow);
  for (int step = 0; step < std::max(problem.scheme.method->steps - 1, 1); ++step) {
    simulation.step();
  }
  const std::int64_t before = simulation.evaluations();
  while (state.KeepRunning()) simulation.step();
  state.SetItemsProcessed((simulation.evaluations() - before) * problem.grid.cell_count());
}

}  // namespace

void add_step_benchmarks() {
  for (const Scheme& scheme : schemes()) {
    const Problem forced{.physics = {.cooling = 1e-4},
                         .scheme = scheme,
                         .forcing = Forcing{{1e-4, 1, 3}, {1e-4, 4, 5}}};
    for (const auto& [name, problem] :
         {std::pair{"step", Problem{.scheme = scheme}},
          {"step_hydro", Problem{.physics = {.magnetic = false}, .scheme = scheme}},
          {"step_forced", forced}}) {
      // The number of iterations is fixed, since all ranks must take the same number of steps.
      benchmark::RegisterBenchmark((std::string(name) + "/" + scheme.name).c_str(), time_steps,
                                   problem)
          ->Args({32, 32, 32})
          ->Args({64, 64, 64})
          ->Args({256, 256, 1})
          ->Args({2048, 1, 1})
          ->Iterations(4)
          ->UseRealTime()
          ->Unit(benchmark::kMillisecond);
    }
  }
}

}  // namespace mhdbench
