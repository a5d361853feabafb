#pragma once

#include <cstdint>

namespace mhdbench {

/// What a run computes on.
enum class Device : std::uint8_t { kCpu, kGpu };

/// Where arrays live, and how kernels run on them. Only kernels and transfer() may touch the
/// memory of a place other than the host.
enum class Place : std::uint8_t {
  kHost,     ///< Kernels work in vectors, on pieces of a block that fit the cache.
  kGpu,      ///< Kernels work in tiles of threads, on the whole block at once.
  kStandIn,  ///< The host runs the GPU's code, a cell at a time in a shuffled order.
};

}  // namespace mhdbench
