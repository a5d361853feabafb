#include "solver/parallel/parts.hpp"

#include <sched.h>

#include <future>

namespace mhdbench {

int threads_for(const Block& block, const Box& box) {
  constexpr Index kFewestCells = 16384;
  return static_cast<int>(
      std::clamp<Index>(product(box.extent()) / kFewestCells, 1, block.threads()));
}

void for_each_part(const Block& block, const Box& box, Axis axis,
                   const std::function<void(const Box& part)>& work) {
  const Index layers = box.extent()[axis];
  const Index count = std::clamp<Index>(layers, 1, threads_for(block, box));
  const auto part = [&](Index i) {
    return box.with(axis, box.begin[axis] + layers * i / count,
                    box.begin[axis] + layers * (i + 1) / count);
  };
  std::vector<std::future<void>> others;
  for (Index i = 1; i < count; ++i) others.push_back(std::async(std::launch::async, work, part(i)));
  work(part(0));
  for (std::future<void>& other : others) other.get();
}

int threads_a_rank(const Communicator& ranks) {
  // More threads would only wait for the memory.
  constexpr int kMostThreads = 16;
  cpu_set_t allowed;
  const int cores = sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
  const auto neighbours = static_cast<int>(ranks.max(ranks.rank_on_node() + 1.0));
  return std::clamp(cores / neighbours, 1, kMostThreads);
}

}  // namespace mhdbench
