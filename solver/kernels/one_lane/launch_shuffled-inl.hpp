#pragma once

#include <limits>
#include <numeric>
#include <vector>

#include "solver/device/strands.hpp"
#include "solver/kernels/one_lane/tiles-inl.hpp"

/// What launch_cuda-inl.hpp defines, for the stand-in. It runs the threads of a GPU one after the
/// other.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Visits the numbers below `count` in an order that no kernel could rely on.
template <class Visit>
HWY_INLINE void for_each_shuffled(int count, Visit visit) {
  int step = count - count / 8 * 3;
  while (count > 1 && std::gcd(step, count) != 1) --step;
  for (int i = 0, at = count / 2; i < count; ++i) {
    visit(at);
    at += at < count - step ? step : step - count;
  }
}

HWY_INLINE const double* displaced(const double* origin, int offset) { return origin + offset; }

HWY_INLINE Real load_input(const double* origin, int offset) { return origin[offset]; }

/// A lane makes all its calls before the next lane starts, so each row of a strip has its own
/// carry.
inline constexpr int kHeldCarries = 4;

HWY_INLINE Real from_previous_lane(Real value, Real& held) { return std::exchange(held, value); }

struct Team {
  Cell corner;
  int threads;
  double* memory;

  [[nodiscard]] HWY_INLINE double* shared() const { return memory; }

  template <class Work>
  HWY_INLINE void for_each_thread(Work work) const {
    for_each_shuffled(threads, work);
  }

  template <class Work>
  HWY_INLINE void for_each_lane(Work work) const {
    for_each_shuffled(threads / kWarpThreads, [&](int warp) MHDBENCH_INLINE_LAMBDA {
      for (int lane = 0; lane < kWarpThreads; ++lane) work(warp * kWarpThreads + lane);
    });
  }

  template <class Work>
  HWY_INLINE void phase(int items, Work work) const {
    for_each_shuffled(items, work);
  }

  template <class Work>
  HWY_INLINE void fetching_phase(int items, Work work) const {
    phase(items, [&](int item) MHDBENCH_INLINE_LAMBDA {
      work(item, [](const double* from, double* to) MHDBENCH_INLINE_LAMBDA { *to = *from; });
    });
  }

  template <int Threads, int Each, class Test, class Work>
  HWY_INLINE void for_each_chosen(Test test, Work work) const {
    phase(Threads * Each, [&](int item) MHDBENCH_INLINE_LAMBDA {
      if (test(item)) work(item);
    });
  }
};

/// The last job runs first, so that a job which depends on an earlier one shows. So does a read of
/// shared memory that the team has not written.
template <class Work>
void launch_jobs(std::span<const std::byte> bytes) {
  const auto* const jobs = reinterpret_cast<const Job<Work>*>(bytes.data());
  std::vector<double> shared;
  for (std::size_t i = bytes.size() / sizeof(Job<Work>); i-- > 0;) {
    const Job<Work>& job = jobs[i];
    for_each_shuffled(job.tiles.count(), [&](int tile) MHDBENCH_INLINE_LAMBDA {
      if (!job.tiles.holds(job.tiles.corner(tile))) return;
      shared.assign(job.shared_values, std::numeric_limits<double>::quiet_NaN());
      job.work(Team{job.tiles.corner(tile), Work::kThreads, shared.data()}, job.tiles);
    });
  }
}

template <class Reduction>
typename Reduction::Words launch_reduction(const Numbering& cells, const Reduction& reduction) {
  typename Reduction::Result result{};
  for_each_shuffled(cells.count(),
                    [&](int cell) MHDBENCH_INLINE_LAMBDA { reduction(result, cells[cell]); });
  typename Reduction::Words words{};
  for (std::size_t i = 0; i < words.size(); ++i) words[i] = Reduction::word(result, i);
  return words;
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
