#include "solver/run/simulation_parts.hpp"

namespace mhdbench {
namespace {

/// Counts what the run's own constructors ask for, and what its diagnostics and checkpoints add.
MemoryNeed need_of_largest_rank(const Problem& problem, const Index3& split) {
  const Block block = Block::largest_of(problem.grid, problem.scheme.halo(), split);
  const MemoryCount count;
  SimulationParts parts(problem, block);
  const Array for_the_budget(block.layout(), 1);
  // A checkpoint holds each earlier solution of a multistep method, and its Euler step.
  for (int i = 0; i < 2 * (problem.scheme.method->steps - 1); ++i)
    std::ignore = parts.mirror.history(i);
  return count.total();
}

}  // namespace

double memory_estimate(const Problem& problem, const Index3& split) {
  constexpr double kProcess = 20e6;
  return static_cast<double>(product(split)) *
         (need_of_largest_rank(problem, split).host_bytes + kProcess);
}

double gpu_memory_estimate(const Problem& problem, const Index3& split) {
  return static_cast<double>(product(split)) * need_of_largest_rank(problem, split).gpu_bytes;
}

}  // namespace mhdbench
