#include "solver/kernels/difference.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/difference.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/transform-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <int Reach, bool LinesAlongX>
struct Kernel {
  static void run(const Difference& task) {
    const Filter<2, Reach, Towards::kAverages, LinesAlongX> filter(task.loop, task.points);
    const bool accumulate = task.accumulate;
    const Real factor = task.factor;
    const auto apply = [=](Real upper, Out carry, Out cell) MHDBENCH_INLINE_LAMBDA {
      cell.prefetch_next_sheet();
      const Real change = upper - hand_on(upper, carry.at, !LinesAlongX);
      cell.set(0, accumulate ? fma(factor, change, cell[0]) : factor * change);
    };
    traverse_lines(
        task.loop,
        [=](Index vectors, In points, Out carry, Out cell)
            MHDBENCH_INLINE_LAMBDA { filter.run(vectors, points, apply, carry, cell); },
        task.points, task.carry, task.cells);
  }
};

}  // namespace

void difference(const Difference& task) { run_with_reach<Kernel>(task); }

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, difference, Difference)
#endif
