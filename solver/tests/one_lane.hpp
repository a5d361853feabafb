#pragma once

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "solver/diagnostics/flow.hpp"
#include "solver/diagnostics/invariants.hpp"
#include "solver/kernels/target.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {

/// Where the tests run the one-lane code: on the stand-in or, if MHDBENCH_DEVICE=gpu, on the GPU.
inline Place one_lane_place() {
  const char* device = std::getenv("MHDBENCH_DEVICE");
  return device != nullptr && std::string_view(device) == "gpu" ? Place::kGpu : Place::kStandIn;
}

/// A processor without fused multiply-adds has no stand-in.
inline bool lacks_stand_in() { return vector_targets().back() != "scalar"; }

/// Calls `action(problem)` so that its simulations run the one-lane code.
template <class Action>
auto on_one_lane(Problem problem, Action action) {
  const bool on_gpu = one_lane_place() == Place::kGpu;
  problem.device = on_gpu ? Device::kGpu : Device::kCpu;
  if (!on_gpu) use_vector_target("scalar");
  auto result = action(problem);
  use_vector_target(vector_targets().front());
  return result;
}

/// The hashes of the stored states, and the diagnostics to the last bit.
inline std::string fingerprint_of(Simulation& simulation) {
  const Totals sums = totals(simulation.solution());
  const FlowSummary flow = summarise_flow(simulation.solution());
  const ShockRecord shocks = simulation.shock_record();
  std::string text;
  for (const State* state : simulation.stored_states())
    text += state_hash(simulation.stored_block(), *state) + " ";
  for (const double value :
       {sums.mass, sums.momentum[kY], sums.energy, flow.kinetic_energy, flow.rms_mach,
        shocks.energy_added, double(shocks.cells.first_order), simulation.progress().injected[1],
        divergence_of_b(simulation.solution()).relative(),
        simulation.budget().numerical_dissipation}) {
    text += " " + std::to_string(std::bit_cast<std::uint64_t>(value));
  }
  return text;
}

/// Runs the problem to its end, checks div b, and returns the fingerprint.
inline std::string fingerprint(const Communicator& ranks, const Problem& problem,
                               const CellFunction& start = rough_values) {
  Simulation simulation(ranks, problem, from_cells(start));
  finish(simulation);
  CHECK(divergence_of_b(simulation.solution()).relative() < 1e-13);
  return fingerprint_of(simulation);
}

}  // namespace mhdbench::testing
