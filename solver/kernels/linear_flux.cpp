#include "solver/kernels/linear_flux.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/linear_flux.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/flux-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

struct Face {
  Point mean;
  Point jump;
};

/// The variables are in the frame of the face: those of the fluid, then the tangential b.
template <class Gas>
HWY_INLINE Face face_at(const Interfaces& all, In normal_field) {
  Face face;
  const auto take = [&](int variable, Real& mean, Real& jump) MHDBENCH_INLINE_LAMBDA {
    mean = all[variable].mean;
    jump = all[variable].jump;
  };
  take(kDensity, face.mean.density, face.jump.density);
  MHDBENCH_UNROLL
  for (int n = 0; n < 3; ++n) take(kMomentum + n, face.mean.momentum[n], face.jump.momentum[n]);
  if constexpr (Gas::kHasEnergy) take(kEnergy, face.mean.energy, face.jump.energy);
  if constexpr (Gas::kMagnetic) {
    face.mean.b[0] = normal_field[0];
    face.jump.b[0] = 0.0;
    take(kEnergy + 1, face.mean.b[1], face.jump.b[1]);
    take(kEnergy + 2, face.mean.b[2], face.jump.b[2]);
  }
  return face;
}

/// The jump of the pressure, linearised in the jumps of the variables, which are of order 2R + 1.
template <class Gas>
HWY_INLINE Real pressure_jump(const Gas& gas, const Face& face, const Real3& v) {
  const Point& jump = face.jump;
  if constexpr (!Gas::kHasEnergy) return gas.sound_speed_squared * jump.density;
  const Real internal = fma(0.5 * dot(v, v), jump.density, jump.energy - dot(v, jump.momentum));
  return (gas.gamma - 1) * (Gas::kMagnetic ? internal - dot(face.mean.b, jump.b) : internal);
}

/// Both sides take the ideal flux and the speeds of their mean.
template <Damping D, class Gas>
HWY_INLINE FluidValues flux_through(const Face& face, const Gas& gas, Real rim, Real diffusion) {
  const Point& q = face.mean;
  const Real inverse_density = 1.0 / q.density;
  const Real3 v = scaled(inverse_density, q.momentum);
  const Real pressure = gas.pressure(q, v);
  const Real3& momentum = face.jump.momentum;
  const FluidValues jump{face.jump.density, momentum[0], momentum[1], momentum[2],
                         Gas::kHasEnergy ? face.jump.energy : 0.0};
  FluidValues flux = ideal_flux<Gas>(q, v, pressure);
  const Real signal_speed = abs(v[0]) + gas.fast_speed(q, pressure, inverse_density, 0);
  const NumericalFlux<D> damped(
      gas, D == Damping::kDiffusive ? diffusion : signal_speed, min(pressure, q.density),
      incompressible_speed<Gas>(q, v, inverse_density), rim, v,
      gas.gamma * pressure * inverse_density, pressure_jump(gas, face, v));
  MHDBENCH_UNROLL
  for (int i = 0; i < Gas::kFluidComponents; ++i) flux[i] = damped(i, flux[i] + flux[i], jump[i]);
  return flux;
}

template <Damping D, class Gas>
void fluxes(const LinearFlux& task, const Gas gas) {
  const std::array<int, 3> frame{task.normal, next(task.normal), previous(task.normal)};
  const std::array component{kDensity, kMomentum + frame[0], kMomentum + frame[1],
                             kMomentum + frame[2], kEnergy};
  const Real everywhere = task.flux == Flux::kRusanov ? 1 : 0;
  const Real diffusion = viscous_speed(task.physics, task.resolution);
  FaceReading reading{.first = task.fluid,
                      .axis = task.normal,
                      .radius = task.midpoint.pairs - 1,
                      .period = task.period,
                      .mean = task.midpoint.weight,
                      .jump = task.jump.weight};
  for (int i = 0; i < Gas::kFluidComponents; ++i)
    reading.origins[i] = task.fluid[component[i]].origin;
  for (int i = 1; Gas::kMagnetic && i < 3; ++i)
    reading.origins[kEnergy + i] = task.magnetic[frame[i]].origin;
  traverse_faces<Gas>(
      task.loop, reading, task.output,
      [=] MHDBENCH_KERNEL(const Interfaces& interfaces, Out result, In normal_field, In rim,
                          In upcoming) {
        if constexpr (Gas::kMagnetic) normal_field.prefetch_next_sheet();
        const FluidValues flux = flux_through<D>(face_at<Gas>(interfaces, normal_field), gas,
                                                 max(rim[0], everywhere), diffusion);
        MHDBENCH_UNROLL
        for (int i = 0; i < Gas::kFluidComponents; ++i) {
          upcoming.prefetch(i);
          result.set(component[i], flux[i]);
        }
      },
      task.normal_field, task.rim, task.upcoming);
}

template <class Gas>
void electric_fields(const CentreElectric& task, const Gas gas) {
  const bool ideal = task.physics.ideal_fluxes;
  const bool low_mach = task.flux == Flux::kLowMach;
  const Real diffusion = resistive_speed(task.physics, task.resolution);
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In fluid, In magnetic, In rim_x, In rim_y, In rim_z, Out result,
                          Out edge_speed) {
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

}  // namespace

void linear_flux(const LinearFlux& task) {
  with_gas(task.physics, [&]<class Gas>(Gas gas) {
    with_damping(task.physics, task.flux, [&](auto damping) {
      // Rusanov's flux is the low-Mach flux with `rim` = 1 everywhere. Using that saves a third of
      // the machine code.
      constexpr Damping kD = damping() == Damping::kRusanov ? Damping::kLowMach : damping();
      fluxes<kD>(task, gas);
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
      [] MHDBENCH_KERNEL(In fluid, Out velocity) {
        const Real3 v = scaled(1.0 / fluid[kDensity], fluid.vector(kMomentum));
        for (int i = 0; i < 3; ++i) velocity.set(i, v[i]);
      },
      task.fluid, task.velocity);
}

void add_edge_damping(const EdgeDamping& task) {
  using Pair = std::array<Real, 2>;
  const Index x = task.speed.stride[next(task.edge)];
  const Index y = task.speed.stride[previous(task.edge)];
  traverse_convolved(
      task.loop, task.jumps,
      [=] MHDBENCH_KERNEL(In speed, Out electric) {
        return Pair{electric[0], max(max(speed[0], speed.shifted(x + y)[0]),
                                     max(speed.shifted(x)[0], speed.shifted(y)[0]))};
      },
      [] MHDBENCH_KERNEL(const Pair& loaded, const Pair& jumps, In /*speed*/, Out electric) {
        const auto& [mean, largest_speed] = loaded;
        electric.set(0, damped_edge_field(mean, largest_speed, jumps[0], jumps[1]));
      },
      task.speed, task.electric);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, linear_flux, LinearFlux)
MHDBENCH_EXPORT_KERNEL(void, centre_electric, CentreElectric)
MHDBENCH_EXPORT_KERNEL(void, point_velocity, Velocity)
MHDBENCH_EXPORT_KERNEL(void, add_edge_damping, EdgeDamping)
#endif
