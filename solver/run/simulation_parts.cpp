#include "solver/run/simulation_parts.hpp"

#include "solver/device/gpu.hpp"
#include "solver/errors.hpp"
#include "solver/kernels/target.hpp"

namespace mhdbench {
namespace {

Place place_of(Device device) {
  if (device == Device::kGpu) return Place::kGpu;
  return uses_stand_in() ? Place::kStandIn : Place::kHost;
}

Force::Parts force_parts_of(const Problem& problem) {
  const std::optional<Forcing>& random = problem.forcing;
  const bool steady = problem.steady_force.has_value();
  return {.kinetic = steady || (random && random->kinetic.rate > 0),
          .magnetic = problem.physics.magnetic && (steady || (random && random->magnetic.rate > 0)),
          .metered = random.has_value()};
}

}  // namespace

SimulationParts::SimulationParts(const Problem& problem, const Block& host_block)
    : padded_host_block(host_block.padded(padding_depth(problem.scheme))),
      block(padded_host_block.at(place_of(problem.device))),
      solution(block, problem.physics, problem.scheme),
      force(solution, force_parts_of(problem)),
      system(solution, force, problem),
      integrator(*problem.scheme.method, retracts_steps(problem.scheme, force)),
      mirror(host_block, solution) {
  if (problem.forcing) driver.emplace(solution, *problem.forcing, force);
}

std::unique_ptr<SimulationParts> make_parts(const Problem& problem, const Block& host_block) {
  if (problem.device != Device::kGpu) return std::make_unique<SimulationParts>(problem, host_block);
  const Communicator& ranks = host_block.ranks();
  const int rank_on_node = ranks.rank_on_node();
  std::unique_ptr<SimulationParts> parts;
  std::string refusal;
  try {
    gpu::choose(rank_on_node);
    parts = std::make_unique<SimulationParts>(problem, host_block);
  } catch (const gpu::Error& error) {
    refusal = error.what();
  }
  const auto first_refused = static_cast<int>(ranks.min(parts ? ranks.size() : ranks.rank()));
  if (first_refused < ranks.size()) throw InputError(ranks.broadcast(refusal, first_refused));
  return parts;
}

}  // namespace mhdbench
