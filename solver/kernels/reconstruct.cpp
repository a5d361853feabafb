#include "solver/kernels/reconstruct.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/reconstruct.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/weno-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <int R, Form F>
struct Reconstruction {
  static void run(const Reconstruct& task) {
    const Index stride = task.averages.stride[task.axis];
    const bool along_lanes = task.axis == task.loop.lanes;
    const Index leading_edge = along_lanes ? R + kLanes - 1 : R * stride;
    const Weno settings = task.weno;
    traverse_sweep<kWenoBatch<R>>(
        task.loop, task.axis, task.carry,
        [=] MHDBENCH_KERNEL(Index count, Carry carry, In cells, Out left, Out right) {
          const auto store_sides = [&](Index i, const CellSides& sides) MHDBENCH_INLINE_LAMBDA {
            const Real upper_of_previous = carry.hand_on(i, 0, sides.upper);
            if (carry.is_run_up()) return;
            left.ahead(i).set(0, upper_of_previous);
            right.ahead(i).set(0, sides.lower);
          };
          // A slab is thin, so the middle and the tail of the stencil miss the cache too, and are
          // prefetched.
          weno<R, F>(count, cells, stride, settings, store_sides, cells.shifted(leading_edge), left,
                     right, cells, cells.shifted(-R * stride));
        },
        task.averages.shifted(task.axis, 1), task.left, task.right);
  }
};

}  // namespace

void reconstruct(const Reconstruct& task) { run_with_weno<Reconstruction>(task); }

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, reconstruct, Reconstruct)
#endif
