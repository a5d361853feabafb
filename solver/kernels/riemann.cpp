#include "solver/kernels/riemann.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/riemann.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// What one side of a face contributes.
struct Side {
  std::array<Real, kEnergy + 1> flux;
  std::array<Real, 2> electric;
  Real3 velocity;
  Real signal_speed;
};

template <class Gas>
HWY_INLINE Side evaluate(const Gas& gas, In values, In normal_field, Real inverse_density) {
  Point q = Gas::fluid_at(values);
  if constexpr (Gas::kMagnetic) {
    q.b = {normal_field[0], values[Gas::kFluidComponents], values[Gas::kFluidComponents + 1]};
  }
  const Real3 v = scaled(inverse_density, q.momentum);
  const Real pressure = gas.pressure(q, v);
  const Real total_pressure = Gas::kMagnetic ? fma(0.5, dot(q.b, q.b), pressure) : pressure;

  Side side{.flux = {q.momentum[0], fma(q.momentum[0], v[0], total_pressure), q.momentum[1] * v[0],
                     q.momentum[2] * v[0], (q.energy + total_pressure) * v[0]},
            .velocity = v,
            .signal_speed = abs(v[0]) + gas.fast_speed(q, pressure, inverse_density, 0)};
  if constexpr (Gas::kMagnetic) {
    MHDBENCH_UNROLL
    for (int i = 0; i < 3; ++i) {
      side.flux[kMomentum + i] = fnma(q.b[0], q.b[i], side.flux[kMomentum + i]);
    }
    side.flux[kEnergy] = fnma(q.b[0], dot(v, q.b), side.flux[kEnergy]);
    side.electric = {fnma(v[2], q.b[0], v[0] * q.b[2]), fnma(v[0], q.b[1], v[1] * q.b[0])};
  }
  return side;
}

/// F = ½ (F_L + F_R) − ½ a (q_R − q_L), with a the larger signal speed of the two sides.
/// Without ideal fluxes, a is the viscous speed 4μ/3Δ and the edges get the resistive speed η/Δ.
template <bool Ideal, class Gas>
void rusanov(const Riemann& task, const Gas gas) {
  const bool viscous = task.physics.viscous();
  const Real viscous_speed = 4 * task.physics.viscosity / (3 * task.spacing);
  const Real resistive_speed = task.physics.resistivity / task.spacing;
  traverse(
      task.loop,
      [=](In left, In right, In normal_field, Out flux, Out velocity, Out electric, Out speed)
          MHDBENCH_INLINE_LAMBDA {
            const Real inverse = 1.0 / (left[kDensity] * right[kDensity]);
            const Side l = evaluate(gas, left, normal_field, inverse * right[kDensity]);
            const Side r = evaluate(gas, right, normal_field, inverse * left[kDensity]);
            const Real a = Ideal ? max(l.signal_speed, r.signal_speed) : viscous_speed;
            MHDBENCH_UNROLL
            for (int i = 0; i < Gas::kFluidComponents; ++i) {
              flux.set(i, 0.5 * fnma(a, right[i] - left[i], Ideal ? l.flux[i] + r.flux[i] : 0.0));
            }
            if (viscous) {
              for (int i = 0; i < 3; ++i) velocity.set(i, 0.5 * (l.velocity[i] + r.velocity[i]));
            }
            if constexpr (Gas::kMagnetic) {
              for (int i = 0; i < 2; ++i) {
                electric.set(2 * i, Ideal ? l.electric[i] : 0.0);
                electric.set(2 * i + 1, Ideal ? r.electric[i] : 0.0);
              }
              speed.set(0, Ideal ? a : resistive_speed);
            }
          },
      task.left, task.right, task.normal_field, task.flux, task.velocity, task.electric,
      task.speed);
}

}  // namespace

void solve_riemann(const Riemann& task) {
  with_gas(task.physics, [&](auto gas) {
    task.physics.ideal_fluxes ? rusanov<true>(task, gas) : rusanov<false>(task, gas);
  });
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, solve_riemann, Riemann)
#endif
