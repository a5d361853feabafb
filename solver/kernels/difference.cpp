#include "solver/kernels/difference.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/difference.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

void difference(const Difference& task) {
  const bool along_lanes = task.axis == task.loop.lanes;
  const bool accumulate = task.accumulate;
  const Real factor = task.factor;
  traverse(
      task.loop,
      [=](In faces, Out carry, Out cell) MHDBENCH_INLINE_LAMBDA {
        cell.shifted(cell.sheet_step).prefetch_next_sheet();  // One passes too quickly.
        const Real upper = faces[0];
        const Real change = upper - hand_on(upper, carry.at, along_lanes);
        cell.set(0, accumulate ? fma(factor, change, cell[0]) : factor * change);
      },
      task.faces, task.carry, task.cells);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, difference, Difference)
#endif
