#include "solver/kernels/edge.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/edge.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/weno-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// E_z = (the mean of eight reconstructed values) + ½ S ([b_y] − [b_x]), where [b_y] is the jump
/// along x, [b_x] that along y, and S the largest speed of the four faces. Other edges follow by
/// cyclic permutation.
template <int R, Form F>
struct Share {
  static void run(const EdgeShare& task) {
    const bool first = task.normal < task.across;
    const bool along_lanes = task.across == kX;
    const Real half_sign = task.across == next(task.normal) ? -0.5 : 0.5;
    const Index slab_stride = task.face_electric.stride[task.across];
    const Index field_stride = task.normal_field.stride[task.across];
    const Weno settings = task.weno;
    traverse(
        task.loop,
        [=](In face_electric, In face_speed, In normal_field, Out carry, Out electric, Out pending)
            MHDBENCH_INLINE_LAMBDA {
              normal_field.prefetch_next_sheet(along_lanes ? 0 : R * field_stride);
              electric.prefetch_next_sheet();
              pending.prefetch_next_sheet();
              pending.prefetch_next_sheet(pending.component_stride);

              const CellSides left = weno<R, F>(face_electric.at, slab_stride, settings);
              const CellSides right = weno<R, F>(face_electric.at + face_electric.component_stride,
                                                 slab_stride, settings);
              const CellSides b = weno<R, F>(normal_field.at, field_stride, settings);
              const Real sum = hand_on(left.upper + right.upper, carry.at, along_lanes) +
                               (left.lower + right.lower);
              const Real jump =
                  half_sign *
                  (b.lower - hand_on(b.upper, carry.at + carry.component_stride, along_lanes));
              const Real speed = max(face_speed[0], load(face_speed.at + slab_stride));
              if (first) {
                electric.set(0, sum);
                pending.set(0, jump);
                pending.set(1, speed);
              } else {
                const Real mean = 0.125 * (sum + electric[0]);
                electric.set(0, fma(max(speed, pending[1]), jump + pending[0], mean));
              }
            },
        task.face_electric.shifted(task.across, 1), task.face_speed,
        task.normal_field.shifted(task.across, 1), task.carry, task.electric, task.pending);
  }
};

}  // namespace

void add_edge_share(const EdgeShare& task) { run_with_weno<Share>(task); }

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, add_edge_share, EdgeShare)
#endif
