#include "harness/run/estimate.hpp"

#include "harness/system/chosen_device.hpp"
#include "harness/system/local_mpi.hpp"
#include "harness/system/stopwatch.hpp"
#include "solver/errors.hpp"
#include "solver/parallel/decomposition.hpp"
#include "solver/rhs/stable_step.hpp"

namespace mhdbench {
namespace {

/// Shrinks the grid to at most `side` cells along each axis, unless that would not resolve the
/// forcing. A case that refuses the small grid, as from-file does, gets its default grid.
Configuration on_small_grid(Configuration configuration, const Problem& problem, Index side) {
  if (!problem.forcing ||
      std::max(problem.forcing->kinetic.k_max, problem.forcing->magnetic.k_max) <=
          static_cast<double>(side) / 2) {
    for (Index& cells : configuration.cells) cells = std::min(cells, side);
  }
  try {
    std::ignore = configuration.make_case();
  } catch (const InputError&) {
    const CaseDefinition& definition = *configuration.definition;
    configuration.cells = grid_of(definition.default_cells, definition.proportions);
  }
  return configuration;
}

/// The longest side of a probe, by the number of dimensions. A probe is the small run from which
/// the cost is estimated. A GPU needs many cells to reach its full rate.
Index probe_side(const Grid& grid, Device device) {
  constexpr std::array<Index, 4> kOnCpu{1, 2048, 96, 24};
  constexpr std::array<Index, 4> kOnGpu{1, 1 << 21, 1448, 128};
  return (device == Device::kGpu ? kOnGpu : kOnCpu).at(grid.dimensions());
}

/// Makes the probe: the run on a smaller grid, with an integrator that needs no start-up. `subject`
/// receives the probe's case, which must outlive it.
Simulation probe_of(const Configuration& configuration, const Problem& problem, Device device,
                    std::unique_ptr<Case>& subject) {
  subject = on_small_grid(configuration, problem, probe_side(problem.grid, device)).make_case();
  Problem probe = subject->problem();
  probe.device = device;
  probe.scheme.method = &ssp_4_10_1();
  probe.scheme.courant = std::min(problem.scheme.safe_courant, 0.8);
  probe.scheme.viscous_number = std::min(problem.scheme.viscous_number, 0.5);
  return {Communicator::without_mpi(), probe,
          [&](const Block& block, State& state) { subject->initialise(block, state); }};
}

double steps_to_the_end(const Configuration& configuration, const Problem& problem) {
  std::unique_ptr<Case> subject;
  const Simulation simulation = probe_of(configuration, problem, Device::kCpu, subject);
  const Problem& probe = simulation.problem();
  const double finer = problem.grid.smallest_spacing() / probe.grid.smallest_spacing();
  const double longer =
      problem.physics.ideal_fluxes
          ? finer * problem.scheme.courant / probe.scheme.courant
          : finer * finer * problem.scheme.viscous_number / probe.scheme.viscous_number;
  const double steps = std::ceil((problem.end_time - problem.start_time) /
                                 (longer * stable_step(simulation.solution())));
  const auto most = static_cast<double>(configuration.parameters.integer("max_steps"));
  return (most > 0 ? std::min(steps, most) : steps) +
         Integrator(*problem.scheme.method).start_up_cost();
}

/// The first step also maps the memory and loads the kernels, so the second is timed if there is
/// one.
double time_a_cell_stage(const Configuration& configuration, const Problem& problem) {
  std::unique_ptr<Case> subject;
  Simulation simulation = probe_of(configuration, problem, problem.device, subject);
  const Problem& probe = simulation.problem();
  double seconds = 0;
  for (int step = 0; step < 2 && !simulation.finished(); ++step) {
    const Stopwatch watch;
    simulation.step();
    seconds = watch.seconds();
  }
  return seconds / static_cast<double>(probe.scheme.method->stages() * probe.grid.cell_count());
}

}  // namespace

Estimator::Estimator() {
  prepare_local_mpi();
  start_mpi_for_registered_cases();
}

Estimate Estimator::operator()(const Configuration& configuration, int ranks) {
  const auto subject = configuration.make_case();
  Problem problem = subject->problem();
  problem.device = chosen_device();
  validate(problem);

  double& rate =
      seconds_per_cell_stage_[configuration.definition->name + configuration.scheme->name +
                              (problem.scheme.is_linear() ? "-linear" : "") +
                              std::to_string(problem.grid.dimensions())];
  if (rate == 0) rate = time_a_cell_stage(configuration, problem);
  const Index3 split = require_split(problem.grid.cells, least_sides_of(problem), ranks);
  return {rate * steps_to_the_end(configuration, problem) * problem.scheme.method->stages() *
              static_cast<double>(problem.grid.cell_count()),
          problem.device == Device::kGpu ? gpu_memory_estimate(problem, split)
                                         : memory_estimate(problem, split)};
}

}  // namespace mhdbench
