#include "solver/kernels/reconstruct.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/reconstruct.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/weno-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <int R, Form F>
struct Sweep {
  static void run(const Reconstruct& task) {
    const Index stride = task.averages.stride[task.axis];
    const bool along_lanes = task.axis == kX;
    const Index leading_edge = along_lanes ? R + kLanes - 1 : R * stride;
    const Weno settings = task.weno;
    traverse(
        task.loop,
        [=](In cell, Out carry, Out left, Out right) MHDBENCH_INLINE_LAMBDA {
          cell.prefetch_next_sheet(leading_edge);
          left.prefetch_next_sheet();
          right.prefetch_next_sheet();
          const CellSides sides = weno<R, F>(cell.at, stride, settings);
          left.set(0, hand_on(sides.upper, carry.at, along_lanes));
          right.set(0, sides.lower);
        },
        task.averages.shifted(task.axis, 1), task.carry, task.left, task.right);
  }
};

}  // namespace

void reconstruct(const Reconstruct& task) { run_with_weno<Sweep>(task); }

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, reconstruct, Reconstruct)
#endif
