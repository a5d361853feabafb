#include "solver/kernels/difference.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/difference.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

void difference(const Difference& task) {
  const bool accumulate = task.accumulate;
  const Real factor = task.factor;
  traverse_sweep<1>(
      task.loop, task.axis, task.carry,
      [=] MHDBENCH_KERNEL(Index /*count*/, Carry carry, In faces, Out cell) {
        // Prefetches two sheets ahead, since one sheet passes too quickly.
        cell.shifted(cell.sheet_step).prefetch_next_sheet();
        const Real upper = faces[0];
        const Real change = upper - carry.hand_on(0, 0, upper);
        if (carry.is_run_up()) return;
        cell.set(0, accumulate ? fma(factor, change, cell[0]) : factor * change);
      },
      task.faces, task.cells);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, difference, Difference)
#endif
