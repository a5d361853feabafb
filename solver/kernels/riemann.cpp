#include "solver/kernels/riemann.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/riemann.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/flux-inl.hpp"
#ifdef MHDBENCH_ONE_LANE
#include "solver/kernels/one_lane/reconstructed-inl.hpp"
#endif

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

/// Fills `side` in place, since GCC would copy a returned one through memory.
template <class Gas>
HWY_INLINE void evaluate(const Gas& gas, In values, In normal_field, Real inverse_density,
                         Side& side) {
  Point q;
  q.density = values[kDensity];
  MHDBENCH_UNROLL
  for (int i = 0; i < 3; ++i) {
    q.momentum[i] = values[kMomentum + i];
    side.velocity[i] = inverse_density * q.momentum[i];
  }
  if constexpr (Gas::kHasEnergy) q.energy = values[kEnergy];
  if constexpr (Gas::kMagnetic) {
    q.b[0] = normal_field[0];
    q.b[1] = values[Gas::kFluidComponents];
    q.b[2] = values[Gas::kFluidComponents + 1];
  }
  const Real3& v = side.velocity;
  side.pressure = gas.pressure(q, v);
  side.signal_speed = abs(v[0]) + gas.fast_speed(q, side.pressure, inverse_density, 0);
  side.slow_speed = incompressible_speed<Gas>(q, v, inverse_density);
  const FluidValues flux = ideal_flux<Gas>(q, v, side.pressure);
  MHDBENCH_UNROLL
  for (int i = 0; i < Gas::kFluidComponents; ++i) assign(side.flux[i], flux[i]);
  if constexpr (Gas::kMagnetic) {
    const Real3 electric = ideal_electric(v, q.b);
    assign(side.electric[0], electric[1]);
    assign(side.electric[1], electric[2]);
  }
}

/// Each wave speed is the larger of the two sides', and each other coefficient is their mean.
template <Damping D, class Gas>
void solve(const Riemann& task, const Gas gas) {
  constexpr bool kIdeal = D != Damping::kDiffusive;
  const bool viscous = task.physics.viscous();
  const Real face_diffusion = viscous_speed(task.physics, task.resolution);
  const Real edge_diffusion = resistive_speed(task.physics, task.resolution);
  const auto solve_face = [=] MHDBENCH_KERNEL(In left, In right, In normal_field, In rim, Out flux,
                                              Out velocity, Out left_electric, Out right_electric,
                                              Out speed) {
    const Real inverse = 1.0 / (left[kDensity] * right[kDensity]);
    Side l;
    evaluate(gas, left, normal_field, inverse * right[kDensity], l);
    Side r;
    evaluate(gas, right, normal_field, inverse * left[kDensity], r);
    Real3 v;
    MHDBENCH_UNROLL
    for (int i = 0; i < 3; ++i) v[i] = 0.5 * (l.velocity[i] + r.velocity[i]);
    const Real least = min(min(l.pressure, r.pressure), min(left[kDensity], right[kDensity]));
    const Real sound_speed_squared =
        (0.5 * gas.gamma) * inverse * (l.pressure * right[kDensity] + r.pressure * left[kDensity]);
    const NumericalFlux<D> damped(
        gas, kIdeal ? max(l.signal_speed, r.signal_speed) : face_diffusion, least,
        max(l.slow_speed, r.slow_speed), rim[0], v, sound_speed_squared, r.pressure - l.pressure);
    MHDBENCH_UNROLL
    for (int i = 0; i < Gas::kFluidComponents; ++i) {
      flux.set(i, damped(i, l.flux[i] + r.flux[i], right[i] - left[i]));
    }
    if (viscous) {
      MHDBENCH_UNROLL
      for (int i = 0; i < 3; ++i) velocity.set(i, v[i]);
    }
    if (Gas::kMagnetic) {
      MHDBENCH_UNROLL
      for (int i = 0; i < 2; ++i) {
        left_electric.set(i, kIdeal ? l.electric[i] : 0.0);
        right_electric.set(i, kIdeal ? r.electric[i] : 0.0);
      }
      speed.set(0, kIdeal ? damped.speed() : edge_diffusion);
    }
  };
  constexpr int kSide = Gas::kFluidComponents + (Gas::kMagnetic ? 2 : 0);
#ifdef MHDBENCH_ONE_LANE
  if (task.sources) {
    return traverse_reconstructed<kSide>(task.loop, *task.sources, solve_face, task.normal_field,
                                         task.rim, task.flux, task.velocity, task.left_electric,
                                         task.right_electric, task.speed);
  }
#endif
  traverse_at_points(task.loop, task.to_points, {kSide, kSide, Gas::kMagnetic ? 1 : 0}, solve_face,
                     task.left, task.right, task.normal_field, task.rim, task.flux, task.velocity,
                     task.left_electric, task.right_electric, task.speed);
}

}  // namespace

void solve_riemann(const Riemann& task) {
  with_gas(task.physics, [&](auto gas) {
    with_damping(task.physics, task.solver, [&](auto damping) { solve<damping()>(task, gas); });
  });
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, solve_riemann, Riemann)
#endif
