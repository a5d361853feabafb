#pragma once

#include <cuda_pipeline_primitives.h>

#include <cstring>

#include "solver/device/gpu.hpp"
#include "solver/device/strands.hpp"
#include "solver/kernels/one_lane/tiles-inl.hpp"

/// Launches kernels on the GPU. They run in the order of their launches.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

extern __shared__ double shared_memory[];

/// Adds an offset in one instruction. The compiler would take three.
HWY_INLINE const double* displaced(const double* origin, int offset) {
  const double* sum = nullptr;
  asm("mad.wide.s32 %0, %1, 8, %2;" : "=l"(sum) : "r"(offset), "l"(origin));
  return sum;
}

/// Loads a value that no thread of this launch writes.
HWY_INLINE Real load_input(const double* origin, int offset) {
  return __ldg(displaced(origin, offset));
}

inline constexpr int kHeldCarries = 1;

/// Returns the value that the previous thread of the warp passes in the same call. `held` serves
/// the stand-in.
HWY_INLINE Real from_previous_lane(Real value, Real& /*held*/) {
  return __shfl_up_sync(0xffffffff, value, 1);
}

/// The threads that work on one tile: a block, in CUDA's words.
struct Team {
  Cell corner;

  [[nodiscard]] HWY_INLINE double* shared() const { return shared_memory; }

  /// Calls `work(thread)` once in each thread.
  template <class Work>
  HWY_INLINE void for_each_thread(Work work) const {
    work(static_cast<int>(threadIdx.x));
  }
  /// The same for work that calls from_previous_lane().
  template <class Work>
  HWY_INLINE void for_each_lane(Work work) const {
    for_each_thread(work);
  }

  /// Shares out the calls `work(item)`, and waits until all threads have made theirs.
  template <class Work>
  HWY_INLINE void phase(int items, Work work) const {
    MHDBENCH_NO_UNROLL
    for (int item = threadIdx.x; item < items; item += blockDim.x) work(item);
    __syncthreads();
  }

  /// A phase in which `work(item, fetch)` calls `fetch(from, to)` to copy values into the shared
  /// memory. A thread does not wait for one copy before it starts the next.
  template <class Work>
  HWY_INLINE void fetching_phase(int items, Work work) const {
    MHDBENCH_NO_UNROLL
    for (int item = threadIdx.x; item < items; item += blockDim.x) {
      work(item, [](const double* from, double* to) {
        __pipeline_memcpy_async(to, from, sizeof(double));
      });
    }
    __pipeline_commit();
    __pipeline_wait_prior(0);
    __syncthreads();
  }

  /// Shares out the calls `work(item)` for the items that pass a test, so that no warp has idle
  /// threads. Each of the team's `Threads` threads tests `Each` items.
  template <int Threads, int Each, class Test, class Work>
  HWY_INLINE void for_each_chosen(Test test, Work work) const {
    __shared__ int count;
    __shared__ std::int16_t chosen[Threads * Each];
    if (threadIdx.x == 0) count = 0;
    std::array<bool, Each> passed;
    MHDBENCH_UNROLL
    for (int i = 0; i < Each; ++i) passed[i] = test(i * Threads + threadIdx.x);
    __syncthreads();
    MHDBENCH_UNROLL
    for (int i = 0; i < Each; ++i) {
      if (passed[i]) chosen[atomicAdd(&count, 1)] = i * Threads + threadIdx.x;
    }
    __syncthreads();
    phase(count, [&](int i) { work(chosen[i]); });
  }
};

/// The jobs of one launch.
template <class Work>
struct Jobs {
  static constexpr int kMost = Work::kMostJobs;

  explicit Jobs(std::span<const std::byte> bytes)
      : count(static_cast<int>(bytes.size() / sizeof(Job<Work>))), by_count(count) {
    std::memcpy(static_cast<void*>(all), bytes.data(), bytes.size());
  }

  int count;
  Divisor by_count;
  union {
    Job<Work> all[kMost];
  };
};

/// The jobs take turns tile by tile, so a field that several of them read comes from memory once.
template <class Work>
__global__ __launch_bounds__(Work::kThreads, Work::kTeamsAtOnce) void run_teams(
    const __grid_constant__ Jobs<Work> jobs) {
  constexpr bool kAlone = Jobs<Work>::kMost == 1;
  const int tile = kAlone ? blockIdx.x : jobs.by_count.into(blockIdx.x);
  const Job<Work>& job = jobs.all[kAlone ? 0 : blockIdx.x - tile * jobs.count];
  Cell corner = job.tiles.corner(tile);
  // This keeps the compiler from computing the corner again in every loop.
  asm volatile("" : "+r"(corner[0]), "+r"(corner[1]), "+r"(corner[2]));
  if (tile < job.tiles.count() && job.tiles.holds(corner)) job.work(Team{corner}, job.tiles);
}

template <class Work>
void launch_jobs(std::span<const std::byte> bytes) {
  static int allowed_bytes = 48 << 10;  // CUDA's default limit on a team's shared memory.
  while (!bytes.empty()) {
    const std::size_t taken = std::min(bytes.size(), Jobs<Work>::kMost * sizeof(Job<Work>));
    const Jobs<Work> jobs(bytes.first(taken));
    bytes = bytes.subspan(taken);
    int tiles = 0;
    int shared_bytes = 0;
    for (const Job<Work>& job : std::span(jobs.all, jobs.count)) {
      tiles = std::max(tiles, job.tiles.count());
      shared_bytes = std::max<int>(shared_bytes, job.shared_values * sizeof(double));
    }
    if (shared_bytes > allowed_bytes) {
      cudaFuncSetAttribute(run_teams<Work>, cudaFuncAttributeMaxDynamicSharedMemorySize,
                           allowed_bytes = shared_bytes);
    }
    run_teams<<<tiles * jobs.count, Work::kThreads, shared_bytes>>>(jobs);
    gpu::check_launch();
  }
}

inline constexpr int kReductionThreads = 256;

/// Each thread reduces many cells. Each warp then combines its threads' words, and its first thread
/// combines the result with the total.
template <class Reduction>
__global__ __launch_bounds__(kReductionThreads,
                             2) void reduce_cells(const Numbering cells,
                                                  const __grid_constant__ Reduction reduction,
                                                  std::uint64_t* total) {
  typename Reduction::Result result{};
  for (int cell = blockIdx.x * blockDim.x + threadIdx.x; cell < cells.count();
       cell += gridDim.x * blockDim.x)
    reduction(result, cells[cell]);
  constexpr bool kSum = Reduction::kCombination == Combination::kSum;
#pragma unroll 8  // More would give all words of an exact sum a register.
  for (std::size_t i = 0; i < std::tuple_size_v<typename Reduction::Words>; ++i) {
    unsigned long long word = Reduction::word(result, i);
    if (!__any_sync(0xffffffff, word != 0)) continue;
    for (unsigned distance = kWarpThreads / 2; distance > 0; distance /= 2) {
      const unsigned long long other = __shfl_xor_sync(0xffffffff, word, distance);
      word = kSum ? word + other : word > other ? word : other;
    }
    if (threadIdx.x % kWarpThreads != 0) continue;
    auto* const shared = reinterpret_cast<unsigned long long*>(total + i);
    if (kSum) {
      atomicAdd(shared, word);
    } else if (word > __ldcg(shared)) {
      // The total only grows, so most warps need not queue for it.
      atomicMax(shared, word);
    }
  }
}

/// Calls `reduction(result, cell)` for every cell, and returns the combined words of the results.
/// It waits for the GPU.
template <class Reduction>
typename Reduction::Words launch_reduction(const Numbering& cells, const Reduction& reduction) {
  typename Reduction::Words words{};
  static_assert(words.size() <= gpu::kMostReductionWords);
  if (cells.count() == 0) return words;
  const int teams =
      std::min(pieces_in(cells.count(), kReductionThreads), gpu::card().multiprocessors * 4);
  std::uint64_t* const total = gpu::reduction_words();
  reduce_cells<<<teams, kReductionThreads>>>(cells, reduction, total);
  gpu::check_launch();
  gpu::transfer(words.data(), total, sizeof(words));
  return words;
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
