#include "solver/kernels/edge.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/edge.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/flux-inl.hpp"
#include "solver/kernels/weno-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// Stores the first share of an edge. With the second share, it completes the edge from the mean of
/// eight reconstructed values and the largest speed of four faces.
struct EdgeSum {
  explicit EdgeSum(const EdgeShare& task)
      : is_first(task.is_first), is_b_y(task.normal == next(task.across)) {}

  HWY_INLINE void operator()(Real sum, Real jump, Real speed, Out electric, Out pending) const {
    if (is_first) {
      electric.set(0, sum);
      pending.set(0, jump);
      pending.set(1, speed);
      return;
    }
    const Real other = pending[0];
    electric.set(0, damped_edge_field(0.125 * (sum + electric[0]), max(speed, pending[1]),
                                      is_b_y ? jump : other, is_b_y ? other : jump));
  }

  bool is_first;
  bool is_b_y;  ///< Whether the faces' field has the role of b_y in the formula for E_z.
};

/// Along an inactive axis the two faces are one and the same.
void share_of_one_face(const EdgeShare& task) {
  const EdgeSum add_up(task);
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In left, In right, In face_speed, Out electric, Out pending) {
        const Real sides = left[0] + right[0];
        add_up(sides + sides, 0.0, face_speed[0], electric, pending);
      },
      task.left_electric, task.right_electric, task.face_speed, task.electric, task.pending);
}

template <int R, Form F>
struct Share {
  static void run(const EdgeShare& task) {
    const bool along_lanes = task.across == task.loop.lanes;
    const Index to_right = task.right_electric.origin - task.left_electric.origin;
    const Index slab_stride = task.left_electric.stride[task.across];
    const Index field_stride = task.normal_field.stride[task.across];
    const Weno settings = task.weno;
    const EdgeSum add_up(task);
    const auto share = [=] MHDBENCH_KERNEL(Index count, Carry carry, In face_electric,
                                           In face_speed, In normal_field, Out electric,
                                           Out pending) {
      face_speed.announce_later_row();
      if (!add_up.is_first) {
        electric.announce_later_row();
        pending.announce_later_row();
        pending.shifted(pending.component_stride).announce_later_row();
      }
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
        const Real sum = carry.hand_on(i, 0, e[i].upper) + e[i].lower;
        const Real jump = b.lower - carry.hand_on(i, 1, b.upper);
        if (carry.is_run_up()) return;
        const In speed = face_speed.ahead(i);
        add_up(sum, jump, max(speed[0], speed.shifted(slab_stride)[0]), electric.ahead(i),
               pending.ahead(i));
      };
      weno<R, F>(count, face_electric, slab_stride, settings, keep_left,
                 normal_field.shifted(along_lanes ? 0 : R * field_stride), electric);
      if (to_right == 0) {
        for (Index i = 0; i < count; ++i) add_right(i, e[i]);
      } else {
        weno<R, F>(count, face_electric.shifted(to_right), slab_stride, settings, add_right,
                   pending);
      }
      weno<R, F>(count, normal_field, field_stride, settings, add_to_edge,
                 pending.shifted(pending.component_stride));
    };
    traverse_sweep<kWenoBatch<R>>(
        task.loop, task.across, task.carry, share, task.left_electric.shifted(task.across, 1),
        task.face_speed, task.normal_field.shifted(task.across, 1), task.electric, task.pending);
  }
};

}  // namespace

void add_edge_share(const EdgeShare& task) {
  if (task.normal_field.stride[task.across] == 0) {
    share_of_one_face(task);
  } else {
    run_with_weno<Share>(task);
  }
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, add_edge_share, EdgeShare)
#endif
