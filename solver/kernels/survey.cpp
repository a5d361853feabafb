#include "solver/kernels/survey.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/survey.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <class Gas>
bool all_physical(const Survey& task, const Gas gas) {
  const auto is_faulty = [=] MHDBENCH_KERNEL(Mask /*inside*/, In fluid, In magnetic) {
    const Point q = Gas::point_at(fluid, magnetic);
    const Real3 velocity = scaled(1.0 / q.density, q.momentum);
    return std::array{!Gas::is_physical(q, velocity, gas.pressure(q, velocity))};
  };
  return count_of<1>(task.loop, is_faulty, task.fluid, task.magnetic)[0] == 0;
}

template <class Gas>
Extremes extremes_of(const Survey& task, const Gas gas) {
  const Vector3 per_length = per_axis([&](Axis axis) { return 1 / task.resolution[axis]; });
  const Real3 per_cell{per_length[kX], per_length[kY], per_length[kZ]};
  const Real per_diagonal = norm(per_length);
  const bool spares_cold_gas = Gas::kHasEnergy && task.spares_cold_gas;
  const auto limits = [=] MHDBENCH_KERNEL(In fluid, In magnetic) {
    const Point q = Gas::point_at(fluid, magnetic);
    const Real inverse_density = 1.0 / q.density;
    const Real3 v = scaled(inverse_density, q.momentum);
    const Real pressure = gas.pressure(q, v);
    Real margin = 1.0;
    if (spares_cold_gas) {
      const Real mach = sqrt(dot(q.momentum, v) / (gas.gamma * pressure));
      margin = 1.0 + ramp(mach, kHypersonic, 2 * kHypersonic);
    }
    const auto speed = [&](int axis) MHDBENCH_INLINE_LAMBDA {
      return margin * abs(v[axis]) + gas.fast_speed(q, pressure, inverse_density, axis);
    };
    const Real oblique = fma(per_diagonal, gas.fastest_speed(q, pressure, inverse_density),
                             margin * dot(per_cell, {abs(v[0]), abs(v[1]), abs(v[2])}));
    const Real internal = Gas::kHasEnergy ? Gas::internal_energy(q, v) : 0.0;
    const Real3 flow{per_cell[0] * v[0], per_cell[1] * v[1], per_cell[2] * v[2]};
    return std::array{speed(kX), speed(kY), speed(kZ),      inverse_density,
                      internal,  oblique,   dot(flow, flow)};
  };
  const auto [x, y, z, rarest, hottest, oblique, flow] =
      largest_of<7>(task.loop, limits, task.fluid, task.magnetic);
  return {{x, y, z}, rarest, hottest, oblique, std::sqrt(flow)};
}

}  // namespace

bool is_physical(const Survey& task) {
  return with_gas(task.physics, [&](auto gas) { return all_physical(task, gas); });
}

Extremes find_extremes(const Survey& task) {
  return with_gas(task.physics, [&](auto gas) { return extremes_of(task, gas); });
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(bool, is_physical, Survey)
MHDBENCH_EXPORT_KERNEL(Extremes, find_extremes, Survey)
#endif
