#include "solver/kernels/riemann.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/riemann.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/flux-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// What one side of a face contributes.
struct Side {
  FluidValues flux;
  std::array<Real, 2> electric;
  Real3 velocity;
  Real pressure;
  Real signal_speed;
  Real slow_speed;
};

template <class Gas>
HWY_INLINE Side evaluate(const Gas& gas, In values, In normal_field, Real inverse_density) {
  Point q = Gas::fluid_at(values);
  if constexpr (Gas::kMagnetic) {
    q.b = {normal_field[0], values[Gas::kFluidComponents], values[Gas::kFluidComponents + 1]};
  }
  const Real3 v = scaled(inverse_density, q.momentum);
  const Real pressure = gas.pressure(q, v);
  Side side{.flux = ideal_flux<Gas>(q, v, pressure),
            .velocity = v,
            .pressure = pressure,
            .signal_speed = abs(v[0]) + gas.fast_speed(q, pressure, inverse_density, 0),
            .slow_speed = incompressible_speed<Gas>(q, v, inverse_density)};
  if constexpr (Gas::kMagnetic) {
    side.electric = {fnma(v[2], q.b[0], v[0] * q.b[2]), fnma(v[0], q.b[1], v[1] * q.b[0])};
  }
  return side;
}

enum class Damping : std::uint8_t { kRusanov, kLowMach, kDiffusive };

/// F = ½ (F_L + F_R) − ½ a (q_R − q_L), with a the larger signal speed of the two sides.
/// At low Mach numbers a is the slow speed, and the rest of the signal speed damps just the jump of
/// pressure. Without ideal fluxes, a is the viscous speed 4μ/3Δ and the edges get η/Δ.
template <Damping D, class Gas>
void solve(const Riemann& task, const Gas gas) {
  constexpr bool kIdeal = D != Damping::kDiffusive;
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
            Real3 v;
            MHDBENCH_UNROLL
            for (int i = 0; i < 3; ++i) v[i] = 0.5 * (l.velocity[i] + r.velocity[i]);
            Real a = kIdeal ? max(l.signal_speed, r.signal_speed) : viscous_speed;
            FluidValues sound;
            if constexpr (D == Damping::kLowMach) {
              const Real slow = min(a, max(l.slow_speed, r.slow_speed));
              const Real squared = (0.5 * gas.gamma) * inverse *
                                   (l.pressure * right[kDensity] + r.pressure * left[kDensity]);
              sound = compression(gas, v, squared, (a - slow) * (r.pressure - l.pressure));
              a = slow;
            }
            if constexpr (kIdeal) {
              a = if_positive(
                  min(min(l.pressure, r.pressure), min(left[kDensity], right[kDensity])), a);
            }
            MHDBENCH_UNROLL
            for (int i = 0; i < Gas::kFluidComponents; ++i) {
              const Real twice = fnma(a, right[i] - left[i], kIdeal ? l.flux[i] + r.flux[i] : 0.0);
              flux.set(i, 0.5 * (D == Damping::kLowMach ? twice - sound[i] : twice));
            }
            if (viscous) {
              for (int i = 0; i < 3; ++i) velocity.set(i, v[i]);
            }
            if constexpr (Gas::kMagnetic) {
              for (int i = 0; i < 2; ++i) {
                electric.set(2 * i, kIdeal ? l.electric[i] : 0.0);
                electric.set(2 * i + 1, kIdeal ? r.electric[i] : 0.0);
              }
              speed.set(0, kIdeal ? a : resistive_speed);
            }
          },
      task.left, task.right, task.normal_field, task.flux, task.velocity, task.electric,
      task.speed);
}

}  // namespace

void solve_riemann(const Riemann& task) {
  with_gas(task.physics, [&](auto gas) {
    if (!task.physics.ideal_fluxes) {
      solve<Damping::kDiffusive>(task, gas);
    } else if (task.solver == Flux::kLowMach) {
      solve<Damping::kLowMach>(task, gas);
    } else {
      solve<Damping::kRusanov>(task, gas);
    }
  });
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, solve_riemann, Riemann)
#endif
