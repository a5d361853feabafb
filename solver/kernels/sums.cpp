#include "solver/kernels/sums.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/sums.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

FixedPointSum sum_field(const FieldSum& task) {
  const bool divides = task.divisor.has_value();
  return exact_sum_of(
      task.loop,
      [=] MHDBENCH_KERNEL(In field, In divisor) {
        return divides ? field[0] * (1.0 / divisor[0]) : field[0];
      },
      task.field, task.divisor.value_or(task.field));
}

FixedPointSum sum_dot(const DotSum& task) {
  const bool weighted = task.weight.has_value();
  return exact_sum_of(
      task.loop,
      [=] MHDBENCH_KERNEL(In a, In b, In weight) {
        const Real product = a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
        return weighted ? weight[0] * product : product;
      },
      task.first, task.second, task.weight.value_or(task.first));
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(FixedPointSum, sum_field, FieldSum)
MHDBENCH_EXPORT_KERNEL(FixedPointSum, sum_dot, DotSum)
#endif
