#include "solver/kernels/copy.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/copy.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

void copy_fields(const Copy& task) {
  const int components = task.components;
  // The host copies whole rows faster than cells.
  if (task.loop.place == Place::kHost) return copy(task.loop.box, components, task.from, task.to);
  traverse_cells(
      task.loop,
      [=] MHDBENCH_KERNEL(In from, Out to) {
        for (int i = 0; i < components; ++i) to.value(i) = from.value(i);
      },
      task.from, task.to);
}

void fill(const Fill& task) {
  const double value = task.value;
  traverse_cells(task.loop, [=] MHDBENCH_KERNEL(Out field) { field.value() = value; }, task.field);
}

void extend(const Extension& task) {
  const double factor = task.factor;
  const double steps = task.steps;
  traverse_cells(
      task.loop,
      [=] MHDBENCH_KERNEL(In nearest, In behind, Out to) {
        const double value = nearest.value();
        to.value() = (steps == 0 ? factor * value : value + steps * (value - behind.value())) + 0.0;
      },
      task.nearest, task.behind, task.to);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, copy_fields, Copy)
MHDBENCH_EXPORT_KERNEL(void, fill, Fill)
MHDBENCH_EXPORT_KERNEL(void, extend, Extension)
#endif
