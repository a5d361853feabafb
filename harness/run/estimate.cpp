#include "harness/run/estimate.hpp"

#include "harness/system/local_mpi.hpp"
#include "harness/system/stopwatch.hpp"
#include "solver/errors.hpp"
#include "solver/parallel/decomposition.hpp"
#include "solver/rhs/stable_step.hpp"

namespace mhdbench {
namespace {

/// With at most `side` cells along each axis, if those resolve the forcing. A case that refuses so
/// few, as from-file does, gets its default grid.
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

}  // namespace

Estimator::Estimator() {
  prepare_local_mpi();
  session_ = std::make_unique<MpiSession>();
}

Estimate Estimator::operator()(const Configuration& configuration, int ranks) {
  const auto subject = configuration.make_case();
  const Problem& problem = subject->problem();
  validate(problem);

  constexpr std::array<Index, 4> kProbeSides{1, 2048, 96, 24};
  const Index side = kProbeSides.at(problem.grid.dimensions());
  const Configuration small = on_small_grid(configuration, problem, side);
  const auto small_subject = small.make_case();
  Problem probe = small_subject->problem();
  probe.scheme.method = &ssp_4_10_1();  // A step without a start-up.
  probe.scheme.courant = std::min(problem.scheme.safe_courant, 0.8);
  probe.scheme.viscous_number = std::min(problem.scheme.viscous_number, 0.5);
  const double longer = problem.physics.ideal_fluxes
                            ? problem.scheme.courant / probe.scheme.courant
                            : problem.scheme.viscous_number / probe.scheme.viscous_number;
  const Communicator alone(MPI_COMM_SELF);
  Simulation simulation(alone, probe, [&](const Block& block, State& state) {
    small_subject->initialise(block, state);
  });
  const double limit = stable_step(simulation.solution());

  double& rate =
      seconds_per_cell_stage_[configuration.definition->name + configuration.scheme->name +
                              (problem.scheme.is_linear() ? "-linear" : "") + std::to_string(side)];
  if (rate == 0 && !simulation.finished()) {
    const Stopwatch watch;
    simulation.step();
    rate =
        watch.seconds() / static_cast<double>(simulation.evaluations() * probe.grid.cell_count());
  }

  const double finer = problem.grid.smallest_spacing() / probe.grid.smallest_spacing();
  const double dt = limit * longer * (problem.physics.ideal_fluxes ? finer : finer * finer);
  double steps = std::ceil((problem.end_time - problem.start_time) / dt);
  if (const auto most = static_cast<double>(configuration.parameters.integer("max_steps"));
      most > 0) {
    steps = std::min(steps, most);
  }
  steps += Integrator(*problem.scheme.method).start_up_cost();
  return {
      rate * steps * problem.scheme.method->stages() *
          static_cast<double>(problem.grid.cell_count()),
      memory_estimate(problem, require_split(problem.grid.cells, least_sides_of(problem), ranks))};
}

}  // namespace mhdbench
