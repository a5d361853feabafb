#include "solver/kernels/survey.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/survey.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// Calls `visit` with each vector of cells, and the mask of its lanes that lie inside the box.
template <class Gas, class Visit>
HWY_INLINE void for_each_point(const Survey& task, Visit visit) {
  traverse_exactly(
      task.loop,
      [&](Mask inside, In fluid, In magnetic)
          MHDBENCH_INLINE_LAMBDA { visit(Gas::point_at(fluid, magnetic), inside); },
      task.fluid, task.magnetic);
}

HWY_INLINE double largest_lane(Real values) {
  return hn::GetLane(hn::MaxOfLanes(Tag{}, values.lanes));
}

template <class Gas>
bool all_physical(const Survey& task, const Gas gas) {
  Real faults = 0.0;
  for_each_point<Gas>(task, [&](const Point& q, auto inside) MHDBENCH_INLINE_LAMBDA {
    const Real3 velocity = scaled(1.0 / q.density, q.momentum);
    const Real pressure = gas.pressure(q, velocity);
    // A value that is not finite makes this sum so too.
    Real sum = q.density + pressure;
    if constexpr (!Gas::kHasEnergy) sum = sum + dot(velocity, velocity);
    if constexpr (!Gas::kHasEnergy && Gas::kMagnetic) sum = sum + dot(q.b, q.b);
    const auto physical =
        hn::And(hn::IsFinite(sum.lanes), hn::Gt(min(q.density, pressure).lanes, hn::Zero(Tag{})));
    faults = hn::IfThenElse(hn::AndNot(physical, inside), Real(1.0).lanes, faults.lanes);
  });
  return largest_lane(faults) == 0;
}

template <class Gas>
Extremes extremes_of(const Survey& task, const Gas gas) {
  Real3 speed{0.0, 0.0, 0.0};
  Real rarest = 0.0;
  Real hottest = 0.0;
  Real oblique = 0.0;
  const Vector3 per_length = per_axis([&](Axis axis) { return 1 / task.resolution[axis]; });
  const Real3 per_cell{per_length[kX], per_length[kY], per_length[kZ]};
  const Real per_diagonal = norm(per_length);
  for_each_point<Gas>(task, [&](const Point& q, auto inside) MHDBENCH_INLINE_LAMBDA {
    const auto raise = [&](Real& largest, Real value) MHDBENCH_INLINE_LAMBDA {
      largest = max(largest, hn::IfThenElseZero(inside, value.lanes));
    };
    const Real inverse_density = 1.0 / q.density;
    const Real3 v = scaled(inverse_density, q.momentum);
    const Real pressure = gas.pressure(q, v);
    MHDBENCH_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      raise(speed[axis], abs(v[axis]) + gas.fast_speed(q, pressure, inverse_density, axis));
    }
    raise(oblique, fma(per_diagonal, gas.fastest_speed(q, pressure, inverse_density),
                       dot(per_cell, {abs(v[0]), abs(v[1]), abs(v[2])})));
    raise(rarest, inverse_density);
    if constexpr (Gas::kHasEnergy) raise(hottest, Gas::internal_energy(q, v));
  });
  return {{largest_lane(speed[kX]), largest_lane(speed[kY]), largest_lane(speed[kZ])},
          largest_lane(rarest),
          largest_lane(hottest),
          largest_lane(oblique)};
}

}  // namespace

bool is_physical(const Survey& task) {
  return with_gas(task.physics, [&](auto gas) { return all_physical(task, gas); });
}

double largest_field(const Survey& task) {
  Real largest = 0.0;
  traverse_exactly(
      task.loop,
      [&](Mask inside, In field) MHDBENCH_INLINE_LAMBDA {
        const Real squared = dot(field.vector(0), field.vector(0));
        largest = select(hn::And(inside, squared > largest), squared, largest);
      },
      task.magnetic);
  return std::sqrt(largest_lane(largest));
}

Extremes find_extremes(const Survey& task) {
  return with_gas(task.physics, [&](auto gas) { return extremes_of(task, gas); });
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(bool, is_physical, Survey)
MHDBENCH_EXPORT_KERNEL(double, largest_field, Survey)
MHDBENCH_EXPORT_KERNEL(Extremes, find_extremes, Survey)
#endif
