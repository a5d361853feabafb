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
    const auto add = [=](const CellSides& e, const CellSides& b, In face_speed, Out carry,
                         Out electric, Out pending) MHDBENCH_INLINE_LAMBDA {
      const Real sum = hand_on(e.upper, carry.at, along_lanes) + e.lower;
      const Real jump =
          half_sign * (b.lower - hand_on(b.upper, carry.at + carry.component_stride, along_lanes));
      const Real speed = max(face_speed[0], load(face_speed.at + slab_stride));
      if (first) {
        electric.set(0, sum);
        pending.set(0, jump);
        pending.set(1, speed);
      } else {
        const Real mean = 0.125 * (sum + electric[0]);
        electric.set(0, fma(max(speed, pending[1]), jump + pending[0], mean));
      }
    };
    const auto share = [=](Index count, In face_electric, In face_speed, In normal_field, Out carry,
                           Out electric, Out pending) MHDBENCH_INLINE_LAMBDA {
      std::array<CellSides, kWenoBatch<R>> e;  // Summed over both sides of the face.
      const auto keep_left = [&](Index i, const CellSides& left) MHDBENCH_INLINE_LAMBDA {
        e[i].lower = left.lower;
        e[i].upper = left.upper;
      };
      const auto add_right = [&](Index i, const CellSides& right) MHDBENCH_INLINE_LAMBDA {
        e[i].lower = e[i].lower + right.lower;
        e[i].upper = e[i].upper + right.upper;
      };
      const auto add_to_edge = [&](Index i, const CellSides& b) MHDBENCH_INLINE_LAMBDA {
        add(e[i], b, face_speed.ahead(i), carry.ahead(i), electric.ahead(i), pending.ahead(i));
      };
      weno<R, F>(count, face_electric, slab_stride, settings, keep_left,
                 normal_field.shifted(along_lanes ? 0 : R * field_stride), electric);
      weno<R, F>(count, face_electric.shifted(face_electric.component_stride), slab_stride,
                 settings, add_right, pending);
      weno<R, F>(count, normal_field, field_stride, settings, add_to_edge,
                 pending.shifted(pending.component_stride));
    };
    traverse_batches<kWenoBatch<R>>(task.loop, share, task.face_electric.shifted(task.across, 1),
                                    task.face_speed, task.normal_field.shifted(task.across, 1),
                                    task.carry, task.electric, task.pending);
  }
};

}  // namespace

void add_edge_share(const EdgeShare& task) { run_with_weno<Share>(task); }

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, add_edge_share, EdgeShare)
#endif
