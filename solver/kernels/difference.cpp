#include "solver/kernels/difference.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/difference.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

HWY_INLINE Real term_of(Real factor, Real change, bool accumulate, Real sum) {
  return accumulate ? fma(factor, change, sum) : factor * change;
}

}  // namespace

void difference(const Difference& task) {
  const bool accumulate = task.accumulate;
  const Real factor = task.factor;
  traverse_averages(
      task.loop, task.axis, task.to_averages, task.carry, accumulate,
      [=] MHDBENCH_KERNEL(Index /*count*/, Carry carry, In faces, Out cell) {
        // Prefetches two sheets ahead, since one sheet passes too quickly.
        cell.shifted(cell.sheet_step).prefetch_next_sheet();
        const Real upper = faces[0];
        const Real change = upper - carry.hand_on(0, 0, upper);
        if (carry.is_run_up()) return;
        cell.set(0, term_of(factor, change, accumulate, accumulate ? cell[0] : 0.0));
      },
      task.faces, task.cells);
}

void add_differences(const Differences& task) {
  const bool accumulate = task.accumulate;
  const Vector3 factor = task.factor;
  const Index3 upper = per_axis([&](Axis normal) { return task.faces[normal].stride[normal]; });
  traverse_loaded(
      task.loop,
      [=] MHDBENCH_KERNEL(In x, In y, In z, Out cell) {
        const std::array faces{x, y, z};
        Real sum = accumulate ? cell[0] : 0.0;
        bool begun = accumulate;
        MHDBENCH_UNROLL
        for (int n = 0; n < 3; ++n) {
          const bool exists = upper[n] != 0;
          const Real change = exists ? faces[n].shifted(upper[n])[0] - faces[n][0] : 0.0;
          sum = exists ? term_of(factor[n], change, begun, sum) : sum;
          begun = begun || exists;
        }
        return sum;
      },
      [] MHDBENCH_KERNEL(Real sum, In, In, In, Out cell) { cell.set(0, sum); }, task.faces[kX],
      task.faces[kY], task.faces[kZ], task.cells);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, difference, Difference)
MHDBENCH_EXPORT_KERNEL(void, add_differences, Differences)
#endif
