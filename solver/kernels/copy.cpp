#include "solver/kernels/copy.hpp"

#include "solver/device/strands.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/copy.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

namespace {

void copy_field(const Loop& loop, ConstView source, View target) {
  traverse_loaded(
      loop, [] MHDBENCH_KERNEL(In from, Out /*to*/) { return from[0]; },
      [] MHDBENCH_KERNEL(Real value, In /*from*/, Out to) { to.set(0, value); }, source, target);
}

}  // namespace

void copy_fields(const Copy& task) {
  const int components = task.components;
  // The host copies whole rows faster than cells.
  if (task.loop.place == Place::kHost) return copy(task.loop.box, components, task.from, task.to);
  side_by_side(task.loop.place, components,
               [&](int i) { copy_field(task.loop, task.from[i], task.to[i]); });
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

void extend_by_fit(const FittedExtension& task) {
  const stencils::Continuation stencil = task.stencil;
  const Index outwards = task.outwards * task.field.stride[task.axis];
  const Index depth = task.depth;
  traverse_cells(
      task.loop,
      [=] MHDBENCH_KERNEL(Out last) {
        const double nearest = last.value();
        std::array<double, stencils::Continuation::kMostCells> change{};
        for (int i = 1; i < stencil.cells; ++i)
          change[i] = last.shifted(-i * outwards).value() - nearest;
        for (Index layer = 0; layer < depth; ++layer) {
          double sum = 0;
          for (int i = 1; i < stencil.cells; ++i) sum += stencil.weights[layer][i] * change[i];
          last.shifted((layer + 1) * outwards).value() =
              stencil.weights[layer][0] * nearest + sum + 0.0;
        }
      },
      task.field);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, copy_fields, Copy)
MHDBENCH_EXPORT_KERNEL(void, fill, Fill)
MHDBENCH_EXPORT_KERNEL(void, extend, Extension)
MHDBENCH_EXPORT_KERNEL(void, extend_by_fit, FittedExtension)
#endif
