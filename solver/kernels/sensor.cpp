#include "solver/kernels/sensor.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/sensor.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <class Gas>
void primitives_of(const Primitives& task, const Gas gas) {
  const Index3 stride = task.faces.stride;
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In fluid, In faces, Out result) {
        Point q = Gas::fluid_at(fluid);
        MHDBENCH_UNROLL
        for (int i = 0; i < (Gas::kMagnetic ? 3 : 0); ++i) {
          q.b[i] = 0.5 * (faces[i] + faces.shifted(stride[i])[i]);
          result.set(primitive::kField + i, q.b[i]);
        }
        const Real3 v = scaled(1.0 / q.density, q.momentum);
        result.set(primitive::kDensity, q.density);
        MHDBENCH_UNROLL
        for (int i = 0; i < 3; ++i) result.set(primitive::kVelocity + i, v[i]);
        result.set(primitive::kPressure, gas.pressure(q, v));
      },
      task.fluid, task.faces, task.primitives);
}

/// A variable is rough where its eighth difference along some axis exceeds this share of its scale:
/// ρ, √(p/ρ), p, or the grid's largest |b|. A jump gives 35 times its height.
constexpr double kRoughShare = 0.5;

struct RoughForItsValue {
  int variable;
  HWY_INLINE Mask operator()(Real size, In w) const { return size > kRoughShare * w[variable]; }
};

struct RoughVelocity {
  HWY_INLINE Mask operator()(Real size, In w) const {
    return w[primitive::kDensity] * square(size) >
           kRoughShare * kRoughShare * w[primitive::kPressure];
  }
};

struct RoughField {
  double largest;
  HWY_INLINE Mask operator()(Real size, In /*w*/) const { return size > kRoughShare * largest; }
};

/// Marks where `is_rough(size, primitives)` holds for the size of a variable's eighth difference.
template <class Test>
void mark_rough(const Roughness& task, int variable, Test is_rough) {
  const ConstView field = task.primitives[variable];
  for (const Axis axis : kAxes) {
    if (field.stride[axis] == 0) continue;
    traverse_windows<9>(
        task.loop, {field, axis, -4, task.periods[axis]},
        [=] MHDBENCH_KERNEL(const Real* window, In primitives, In upcoming, Out levels) {
          constexpr std::array kWeights{70.0, -56.0, 28.0, -8.0, 1.0};
          upcoming.prefetch();
          Real sum = kWeights[0] * window[4];
          MHDBENCH_UNROLL
          for (int n = 1; n <= 4; ++n) sum = fma(kWeights[n], window[4 - n] + window[4 + n], sum);
          const Mask rough = is_rough(abs(sum), primitives);
          if (any(rough)) levels.set(0, select(rough, level::kFifthOrder, levels[0]));
        },
        task.primitives, field.shifted(task.loop.order[2], axis == task.loop.order[2] ? 8 : 4),
        task.levels);
  }
}

template <class Gas>
void fall_back(const FallBack& task, const Gas gas) {
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In levels, In fluid, In mean_field, Out point_fluid, Out point_field) {
        const Point q = Gas::point_at(point_fluid.reading(), point_field.reading());
        const Real pressure = gas.pressure(q, scaled(1.0 / q.density, q.momentum));
        const Mask trusted = !(levels[0] > level::kLinear) && q.density > 0.0 && pressure > 0.0;
        if (!any(!trusted)) return;
        for (int i = 0; i < Gas::kFluidComponents; ++i)
          point_fluid.set(i, select(trusted, point_fluid[i], fluid[i]));
        for (int i = 0; i < (Gas::kMagnetic ? 3 : 0); ++i)
          point_field.set(i, select(trusted, point_field[i], mean_field[i]));
      },
      task.levels, task.fluid, task.mean_field, task.point_fluid, task.point_field);
}

}  // namespace

void to_primitives(const Primitives& task) {
  with_gas(task.physics, [&](auto gas) { primitives_of(task, gas); });
}

bool find_rough_cells(const Roughness& task) {
  for (const int variable : {primitive::kDensity, primitive::kPressure})
    mark_rough(task, variable, RoughForItsValue{variable});
  for (int i = 0; i < 3; ++i) {
    mark_rough(task, primitive::kVelocity + i, RoughVelocity{});
    if (task.magnetic) mark_rough(task, primitive::kField + i, RoughField{task.largest_field});
  }
  const auto is_marked = [] MHDBENCH_KERNEL(Mask /*inside*/, In levels) {
    return std::array{levels[0] > level::kLinear};
  };
  return count_of<1>(task.loop, is_marked, ConstView(task.levels))[0] > 0;
}

void widen(const Widen& task) {
  const Index stride = task.from.stride[task.axis];
  const int reach = task.reach;
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In from, Out to) {
        Real largest = from[0];
        for (int n = 1; n <= reach; ++n) {
          largest = max(largest, max(load(from.at - n * stride), load(from.at + n * stride)));
        }
        to.set(0, largest);
      },
      task.from, task.to);
}

void fall_back_on_averages(const FallBack& task) {
  with_gas(task.physics, [&](auto gas) { fall_back(task, gas); });
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, to_primitives, Primitives)
MHDBENCH_EXPORT_KERNEL(bool, find_rough_cells, Roughness)
MHDBENCH_EXPORT_KERNEL(void, widen, Widen)
MHDBENCH_EXPORT_KERNEL(void, fall_back_on_averages, FallBack)
#endif
