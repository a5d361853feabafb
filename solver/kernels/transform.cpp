#include "solver/kernels/transform.hpp"

#include "solver/device/strands.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/transform.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/transform-inl.hpp"
#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <int Dimensions, int Reach, Towards Direction>
void run_filter(const Transform& task, Index b_stride, Index c_stride) {
  const Filter<Dimensions, Reach, Direction> filter{b_stride, c_stride};
  const bool accumulate = task.accumulate;
  const auto store_result = [=] MHDBENCH_KERNEL(Real value, Out to) {
    to.set(0, accumulate ? to[0] + value : value);
  };
  side_by_side(task.loop.place, task.components, [&](int i) {
    traverse_filtered(task.loop, filter, task.periods, store_result, task.from[i], task.to[i]);
  });
}

template <int Dimensions, Towards Direction>
constexpr std::array kByReach{
    run_filter<1, 0, Towards::kPoints>,  // A copy.
    run_filter<Dimensions, 1, Direction>, run_filter<Dimensions, 2, Direction>,
    run_filter<Dimensions, 3, Direction>, run_filter<Dimensions, 4, Direction>};

/// The filter spans the lines and whichever of the two other strides are not 0.
template <Towards Direction>
auto filter_for(const Transform& task, Index b_stride, Index c_stride) {
  const int reach = task.from.stride[task.loop.order[0]] == 0 ? 0 : task.reach;
  if (b_stride != 0) return kByReach<3, Direction>[reach];
  return (c_stride != 0 ? kByReach<2, Direction> : kByReach<1, Direction>)[reach];
}

void transform(const Transform& task, Index b_stride) {
  const Index c_stride = task.from.stride[task.loop.order[2]];
  const auto run = task.direction == Towards::kPoints
                       ? filter_for<Towards::kPoints>(task, b_stride, c_stride)
                       : filter_for<Towards::kAverages>(task, b_stride, c_stride);
  run(task, b_stride, c_stride);
}

}  // namespace

void transform_faces(const Transform& task) { transform(task, 0); }

void transform_cells(const Transform& task) {
  transform(task, task.from.stride[task.loop.order[1]]);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, transform_faces, Transform)
MHDBENCH_EXPORT_KERNEL(void, transform_cells, Transform)
#endif
