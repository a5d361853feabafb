#include "solver/kernels/transform.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/transform.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/transform-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <int Dimensions, Towards Direction>
struct Family {
  /// Cells are always transformed along x.
  template <int Reach, bool AlongLanes>
  struct Kernel {
    static void run(const Transform& task) {
      const Filter<Dimensions, Reach, Direction, AlongLanes || Dimensions == 3> filter(task.loop,
                                                                                       task.from);
      const auto store_result =
          [accumulate = task.accumulate](Real value, Out to)
              MHDBENCH_INLINE_LAMBDA { to.set(0, accumulate ? to[0] + value : value); };
      for (int component = 0; component < task.components; ++component) {
        traverse_lines(
            task.loop,
            [=](Index vectors, In from, Out to)
                MHDBENCH_INLINE_LAMBDA { filter.run(vectors, from, store_result, to); },
            task.from[component], task.to[component]);
      }
    }
  };
};

template <int Dimensions>
void transform(const Transform& task) {
  if (task.direction == Towards::kPoints) {
    run_with_reach<Family<Dimensions, Towards::kPoints>::template Kernel>(task);
  } else {
    run_with_reach<Family<Dimensions, Towards::kAverages>::template Kernel>(task);
  }
}

}  // namespace

void transform_faces(const Transform& task) { transform<2>(task); }
void transform_cells(const Transform& task) { transform<3>(task); }

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, transform_faces, Transform)
MHDBENCH_EXPORT_KERNEL(void, transform_cells, Transform)
#endif
