#pragma once

#include <algorithm>
#include <bit>

#include "solver/device/gpu.hpp"
#include "solver/kernels/one_lane/threads-inl.hpp"

/// Launches kernels on the GPU. They run in the order of their launches.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

inline constexpr unsigned kBlockThreads = 256;
inline constexpr unsigned kWarpThreads = 32;

template <class Work, class... T>
__global__ __launch_bounds__(kBlockThreads, 2) void run_threads(const Thread count,
                                                                const __grid_constant__ Work work,
                                                                const Walker<T>... walkers) {
  const Thread thread{static_cast<int>(blockIdx.x * blockDim.x + threadIdx.x),
                      static_cast<int>(blockIdx.y * blockDim.y + threadIdx.y),
                      static_cast<int>(blockIdx.z * blockDim.z + threadIdx.z)};
  if (thread[0] < count[0] && thread[1] < count[1] && thread[2] < count[2])
    work(thread, walkers.at(thread)...);
}

/// Calls `work(thread, cursors...)` for every thread. It returns before they have run.
template <class Work, class... T>
void launch(const Thread& count, const Work& work, const Walker<T>... walkers) {
  if (count[0] <= 0 || count[1] <= 0 || count[2] <= 0) return;
  // A CUDA block is one warp wide, unless the box is too thin along the other axes to fill it.
  const auto up_to = [&](int axis, unsigned most) {
    return std::min(std::bit_ceil(static_cast<unsigned>(count[axis])), most);
  };
  constexpr unsigned kDeepestBlock = 64;
  dim3 block(up_to(0, kWarpThreads));
  block.y = up_to(1, kBlockThreads / block.x);
  block.z = up_to(2, std::min(kBlockThreads / (block.x * block.y), kDeepestBlock));
  block.x = up_to(0, kBlockThreads / (block.y * block.z));
  const dim3 blocks((count[0] + block.x - 1) / block.x, (count[1] + block.y - 1) / block.y,
                    (count[2] + block.z - 1) / block.z);
  run_threads<<<blocks, block>>>(count, work, walkers...);
  gpu::check_launch();
}

/// Each thread reduces many cells. Each warp then combines its threads' words, and its first thread
/// combines the result with the total.
template <class Reduction, class... T>
__global__ __launch_bounds__(kBlockThreads,
                             2) void reduce_threads(const Thread count,
                                                    const __grid_constant__ Reduction reduction,
                                                    std::uint64_t* total,
                                                    const Walker<T>... walkers) {
  const unsigned row = count[0];
  const unsigned sheet = row * count[1];
  typename Reduction::Result result{};
  for (unsigned cell = blockIdx.x * blockDim.x + threadIdx.x; cell < sheet * count[2];
       cell += gridDim.x * blockDim.x) {
    const Thread thread{static_cast<int>(cell % row), static_cast<int>(cell % sheet / row),
                        static_cast<int>(cell / sheet)};
    reduction(result, walkers.at(thread)...);
  }
  constexpr bool kSum = Reduction::kCombination == Combination::kSum;
  const typename Reduction::Words words = Reduction::words(result);
  for (std::size_t i = 0; i < words.size(); ++i) {
    unsigned long long word = words[i];
    for (unsigned distance = kWarpThreads / 2; distance > 0; distance /= 2) {
      const unsigned long long other = __shfl_xor_sync(0xffffffff, word, distance);
      word = kSum ? word + other : word > other ? word : other;
    }
    if (threadIdx.x % kWarpThreads != 0 || word == 0) continue;
    auto* const shared = reinterpret_cast<unsigned long long*>(total + i);
    kSum ? atomicAdd(shared, word) : atomicMax(shared, word);
  }
}

/// Calls `reduction(result, cursors...)` for every thread, and returns the combined words of the
/// results. It waits for the GPU.
template <class Reduction, class... T>
typename Reduction::Words launch_reduction(const Thread& count, const Reduction& reduction,
                                           const Walker<T>... walkers) {
  typename Reduction::Words words{};
  static_assert(words.size() <= gpu::kMostReductionWords);
  if (count[0] <= 0 || count[1] <= 0 || count[2] <= 0) return words;
  constexpr Index kMostBlocks = 1024;
  const Index cells = Index{count[0]} * count[1] * count[2];
  const auto blocks = static_cast<unsigned>(std::min(cells / kBlockThreads + 1, kMostBlocks));
  std::uint64_t* const total = gpu::reduction_words();
  reduce_threads<<<blocks, kBlockThreads>>>(count, reduction, total, walkers...);
  gpu::check_launch();
  gpu::transfer(words.data(), total, sizeof(words));
  return words;
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
