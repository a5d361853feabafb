#pragma once

#include <functional>

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// The number of threads that are worth starting for a box of this size, at most Block::threads().
int threads_for(const Block& block, const Box& box);

/// Cuts `box` along `axis`, and calls `work(part)` for each part in a thread of its own. The work
/// must make no call to MPI. If some calls throw, this throws one of their exceptions.
void for_each_part(const Block& block, const Box& box, Axis axis,
                   const std::function<void(const Box& part)>& work);

/// The same for whole layers of the block's cells.
inline void for_each_part(const Block& block, const std::function<void(const Box& part)>& work) {
  for_each_part(block, block.cells(), block.layer_axis(), work);
}

/// The threads that each rank can have on its machine without crowding the others. Collective.
int threads_a_rank(const Communicator& ranks);

}  // namespace mhdbench
