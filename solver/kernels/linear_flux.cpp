#include "solver/kernels/linear_flux.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/linear_flux.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/flux-inl.hpp"
#include "solver/stencils/line.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

struct Interface {
  Real mean;
  Real jump;
};

/// Between the value at `lower` and the next.
template <int R>
HWY_INLINE Interface interface_after(const double* lower, Index stride) {
  static constexpr stencils::Line kMean = stencils::midpoint(R);
  static constexpr stencils::Line kJump = stencils::jump(R);
  Interface result{0.0, 0.0};
  MHDBENCH_UNROLL
  for (int n = R; n >= 0; --n) {
    const Real above = load(lower + (n + 1) * stride);
    const Real below = load(lower - n * stride);
    result = {fma(kMean.weight[n], above + below, result.mean),
              fma(kJump.weight[n], above - below, result.jump)};
  }
  return result;
}

struct Face {
  Point mean;
  Point jump;
};

/// `frame` lists the axes in the frame of the face.
template <int R, class Gas>
HWY_INLINE Face reconstruct_face(In fluid, In magnetic, In normal_field,
                                 const std::array<int, 3>& frame, Index stride) {
  Face face;
  const auto take = [&](In from, int component, Real& mean, Real& jump) MHDBENCH_INLINE_LAMBDA {
    const double* lower = from.at + component * from.component_stride;
    __builtin_prefetch(lower + (R + 3) * stride, 0, 3);
    const Interface sides = interface_after<R>(lower, stride);
    mean = sides.mean;
    jump = sides.jump;
  };
  take(fluid, kDensity, face.mean.density, face.jump.density);
  MHDBENCH_UNROLL
  for (int i = 0; i < 3; ++i) {
    take(fluid, kMomentum + frame[i], face.mean.momentum[i], face.jump.momentum[i]);
  }
  if constexpr (Gas::kHasEnergy) take(fluid, kEnergy, face.mean.energy, face.jump.energy);
  if constexpr (Gas::kMagnetic) {
    face.mean.b[0] = normal_field[0];
    face.jump.b[0] = 0.0;
    take(magnetic, frame[1], face.mean.b[1], face.jump.b[1]);
    take(magnetic, frame[2], face.mean.b[2], face.jump.b[2]);
  }
  return face;
}

/// To first order in the jump, which is itself of order 2R + 1.
template <class Gas>
HWY_INLINE Real pressure_jump(const Gas& gas, const Face& face, const Real3& v) {
  const Point& jump = face.jump;
  if constexpr (!Gas::kHasEnergy) return gas.sound_speed_squared * jump.density;
  const Real internal = fma(0.5 * dot(v, v), jump.density, jump.energy - dot(v, jump.momentum));
  return (gas.gamma - 1) * (Gas::kMagnetic ? internal - dot(face.mean.b, jump.b) : internal);
}

/// Both sides take the ideal flux and the speeds of their mean.
template <int R, Damping D, class Gas>
void fluxes(const LinearFlux& task, const Gas gas) {
  const std::array<int, 3> frame{task.normal, next(task.normal), previous(task.normal)};
  const std::array place{kDensity, kMomentum + frame[0], kMomentum + frame[1], kMomentum + frame[2],
                         kEnergy};
  const Index stride = task.fluid.stride[task.normal];
  const Real everywhere = task.flux == Flux::kRusanov ? 1 : 0;
  const Real diffusion = viscous_speed(task.physics, task.resolution);
  traverse(
      task.loop,
      [=](In fluid, In magnetic, In normal_field, In rim, Out result) MHDBENCH_INLINE_LAMBDA {
        const Face face = reconstruct_face<R, Gas>(fluid, magnetic, normal_field, frame, stride);
        const Point& q = face.mean;
        const Real inverse_density = 1.0 / q.density;
        const Real3 v = scaled(inverse_density, q.momentum);
        const Real pressure = gas.pressure(q, v);
        const Real3& momentum = face.jump.momentum;
        const FluidValues jump{face.jump.density, momentum[0], momentum[1], momentum[2],
                               Gas::kHasEnergy ? face.jump.energy : 0.0};
        const FluidValues flux = ideal_flux<Gas>(q, v, pressure);
        const Real signal_speed = abs(v[0]) + gas.fast_speed(q, pressure, inverse_density, 0);
        const NumericalFlux<D> damped(
            gas, D == Damping::kDiffusive ? diffusion : signal_speed, min(pressure, q.density),
            incompressible_speed<Gas>(q, v, inverse_density), max(rim[0], everywhere), v,
            gas.gamma * pressure * inverse_density, pressure_jump(gas, face, v));
        MHDBENCH_UNROLL
        for (int i = 0; i < Gas::kFluidComponents; ++i)
          result.set(place[i], damped(i, flux[i] + flux[i], jump[i]));
      },
      task.fluid.shifted(task.normal, -1), task.magnetic.shifted(task.normal, -1),
      task.normal_field, task.rim, task.result);
}

template <class Gas>
void electric_fields(const CentreElectric& task, const Gas gas) {
  const bool ideal = task.physics.ideal_fluxes;
  const bool low_mach = task.flux == Flux::kLowMach;
  const Real diffusion = resistive_speed(task.physics, task.resolution);
  traverse(
      task.loop,
      [=](In fluid, In magnetic, In rim_x, In rim_y, In rim_z, Out result, Out edge_speed)
          MHDBENCH_INLINE_LAMBDA {
            const Point q = Gas::point_at(fluid, magnetic);
            const Real inverse_density = 1.0 / q.density;
            const Real3 v = scaled(inverse_density, q.momentum);
            const Real pressure = gas.pressure(q, v);
            const Real least = min(pressure, q.density);
            const Real3 electric = ideal_electric(v, q.b);
            MHDBENCH_UNROLL
            for (int i = 0; i < 3; ++i) {
              result.set(i, ideal ? if_positive(least, electric[i]) : 0.0);
            }
            Real speed = max(max(abs(v[0]), abs(v[1])), abs(v[2])) +
                         gas.fastest_speed(q, pressure, inverse_density);
            if (low_mach) {
              speed = low_mach_speed(speed, incompressible_speed<Gas>(q, v, inverse_density),
                                     max(rim_x[0], max(rim_y[0], rim_z[0])));
            }
            edge_speed.set(0, ideal ? speed : diffusion);
          },
      task.fluid, task.magnetic, task.rim[kX], task.rim[kY], task.rim[kZ], task.electric,
      task.speed);
}

template <int R>
void damp_edges(const EdgeDamping& task) {
  const Axis x = next(task.edge);
  const Axis y = previous(task.edge);
  const Index3 face = task.magnetic.stride;
  const Index3 cell = task.speed.stride;
  traverse(
      task.loop,
      [=](In b_x, In b_y, In speed, Out electric) MHDBENCH_INLINE_LAMBDA {
        const Real largest = max(max(speed[0], load(speed.at + cell[x] + cell[y])),
                                 max(load(speed.at + cell[x]), load(speed.at + cell[y])));
        electric.set(
            0, damped_edge_field(electric[0], largest, interface_after<R>(b_y.at, face[x]).jump,
                                 interface_after<R>(b_x.at, face[y]).jump));
      },
      task.magnetic[x].shifted(x, 1), task.magnetic[y].shifted(y, 1), task.speed, task.electric);
}

}  // namespace

void linear_flux(const LinearFlux& task) {
  with_gas(task.physics, [&]<class Gas>(Gas gas) {
    with_damping(task.physics, task.flux, [&](auto damping) {
      // Rusanov's is the low-Mach flux with a rim everywhere, which saves a third of the code.
      constexpr Damping kD = damping() == Damping::kRusanov ? Damping::kLowMach : damping();
      constexpr std::array kByRadius{fluxes<1, kD, Gas>, fluxes<2, kD, Gas>, fluxes<3, kD, Gas>,
                                     fluxes<4, kD, Gas>, fluxes<5, kD, Gas>};
      kByRadius[task.radius - 1](task, gas);
    });
  });
}

void centre_electric(const CentreElectric& task) {
  with_gas(task.physics, [&]<class Gas>(Gas gas) {
    if constexpr (Gas::kMagnetic) electric_fields(task, gas);
  });
}

void point_velocity(const Velocity& task) {
  traverse(
      task.loop,
      [](In fluid, Out velocity) MHDBENCH_INLINE_LAMBDA {
        const Real3 v = scaled(1.0 / fluid[kDensity], fluid.vector(kMomentum));
        for (int i = 0; i < 3; ++i) velocity.set(i, v[i]);
      },
      task.fluid, task.velocity);
}

void add_edge_damping(const EdgeDamping& task) {
  constexpr std::array kByRadius{damp_edges<1>, damp_edges<2>, damp_edges<3>, damp_edges<4>,
                                 damp_edges<5>};
  kByRadius[task.radius - 1](task);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, linear_flux, LinearFlux)
MHDBENCH_EXPORT_KERNEL(void, centre_electric, CentreElectric)
MHDBENCH_EXPORT_KERNEL(void, point_velocity, Velocity)
MHDBENCH_EXPORT_KERNEL(void, add_edge_damping, EdgeDamping)
#endif
