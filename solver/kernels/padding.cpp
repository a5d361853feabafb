#include "solver/kernels/padding.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/padding.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

void keep_given_pressure(const BoundaryEnergy& task) {
  traverse_cells(
      task.loop,
      [] MHDBENCH_KERNEL(Out energy, In outer, In given, In actual) {
        energy.value() += 0.125 * (actual.value() - given.value()) *
                          (actual.value() + given.value() + 2 * outer.value());
      },
      task.energy, task.outer_face, task.given_face, task.actual_face);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, keep_given_pressure, BoundaryEnergy)
#endif
