#include "solver/kernels/linear_flux.hpp"

#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/linear_flux.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/flux-inl.hpp"
#include "solver/kernels/window-inl.hpp"
#include "solver/stencils/line.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

struct Interface {
  Real mean;
  Real jump;
};

/// From the 2R + 2 values round it.
template <int R>
HWY_INLINE Interface interface_in(const Real* window) {
  static constexpr stencils::Line kMean = stencils::midpoint(R);
  static constexpr stencils::Line kJump = stencils::jump(R);
  Interface result{0.0, 0.0};
  MHDBENCH_UNROLL
  for (int n = R; n >= 0; --n) {
    const Real above = window[R + 1 + n];
    const Real below = window[R - n];
    result = {fma(kMean.weight[n], above + below, result.mean),
              fma(kJump.weight[n], above - below, result.jump)};
  }
  return result;
}

/// The faces whose interfaces are held in the first-level cache, in vectors along the normal.
constexpr Index kFaceBatch = 16;

/// In the frame of the face: the fluid's variables, and then the two tangential components of b.
constexpr int kFaceVariables = kEnergy + 3;
using Interfaces = std::array<std::array<Interface, kFaceVariables>, kFaceBatch>;

/// What stays the same for all batches of a sweep.
struct Sweep {
  std::array<const double*, kFaceVariables> fields{};  ///< Null for those that the gas lacks.
  Index step;
  Index sheet_step;
};

/// On the lower faces of `count` vectors of cells, from `place` in the fields on. Across the lanes,
/// `offsets` lead from there to the values that they read.
template <int R, bool AlongLanes>
void interpolate(const Sweep& sweep, Index place, Index count, const Index* offsets,
                 Interfaces& faces) {
  const Index step = sweep.step;
  const Index sheet_step = sweep.sheet_step;
  for (int variable = 0; variable < kFaceVariables; ++variable) {
    if (sweep.fields[variable] == nullptr) continue;
    const In cells{sweep.fields[variable] + place, 0, step, sheet_step};
    if constexpr (AlongLanes) {
      cells.shifted(-kMaxLanes).prefetch_next_sheet();
      cells.ahead(count).prefetch_next_sheet();
    }
    Index i = 0;
    for (; !AlongLanes && i + kSharing <= count; i += kSharing) {
      const auto window = window_across<2 * R + 1 + kSharing>(cells.at, offsets + i);
      MHDBENCH_UNROLL
      for (int n = 0; n < kSharing; ++n) {
        cells.ahead(i + n).prefetch_next_sheet();
        faces[i + n][variable] = interface_in<R>(&window[n]);
      }
    }
    for (; i < count; ++i) {
      cells.ahead(i).prefetch_next_sheet();
      faces[i][variable] =
          interface_in<R>((AlongLanes ? window_along_lanes<-R - 1, 2 * R + 2>(cells.ahead(i).at)
                                      : window_across<2 * R + 2>(cells.at, offsets + i))
                              .data());
    }
  }
}

template <bool AlongLanes>
auto interpolation_for(int radius) {
  return std::array{interpolate<1, AlongLanes>, interpolate<2, AlongLanes>,
                    interpolate<3, AlongLanes>, interpolate<4, AlongLanes>,
                    interpolate<5, AlongLanes>}[radius - 1];
}

struct Face {
  Point mean;
  Point jump;
};

template <class Gas>
HWY_INLINE Face face_at(const Interfaces& all, Index i, In normal_field) {
  Face face;
  const auto take = [&](int variable, Real& mean, Real& jump) MHDBENCH_INLINE_LAMBDA {
    mean = all[i][variable].mean;
    jump = all[i][variable].jump;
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

/// To first order in the jump, which is itself of order 2R + 1.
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

/// Lines run along the normal, so that each value is loaded about once.
template <Damping D, class Gas>
void fluxes(const LinearFlux& task, const Gas gas) {
  const std::array<int, 3> frame{task.normal, next(task.normal), previous(task.normal)};
  const std::array place{kDensity, kMomentum + frame[0], kMomentum + frame[1], kMomentum + frame[2],
                         kEnergy};
  const Real everywhere = task.flux == Flux::kRusanov ? 1 : 0;
  const Real diffusion = viscous_speed(task.physics, task.resolution);
  Loop loop = task.loop;
  const bool along_lanes = task.normal == loop.lanes;
  std::swap(loop.order[0], *std::ranges::find(loop.order, task.normal));
  const auto interpolation =
      along_lanes ? interpolation_for<true>(task.radius) : interpolation_for<false>(task.radius);
  const Index stride = task.fluid.stride[task.normal];
  Sweep sweep{.step = along_lanes ? kLanes : stride,
              .sheet_step = task.fluid.stride[loop.order[2]]};
  for (int i = 0; i < Gas::kFluidComponents; ++i) sweep.fields[i] = task.fluid[place[i]].origin;
  for (int i = 1; Gas::kMagnetic && i < 3; ++i)
    sweep.fields[kEnergy + i] = task.magnetic[frame[i]].origin;
  // From each batch of a line to the values that it reads.
  std::vector<Index> offsets;
  const Index reads = kFaceBatch + 2 * task.radius + 1;
  for (Index start = loop.box.begin[task.normal]; !along_lanes && start < loop.box.end[task.normal];
       start += kFaceBatch) {
    for (Index i = 0; i < reads; ++i)
      offsets.push_back(offset_of(start - task.radius - 1 + i, start, task.period, stride));
  }
  Index batch = 0;
  Interfaces interfaces;
  traverse_batches<kFaceBatch>(
      loop,
      [&](Index count, In fluid, In normal_field, In rim, Out result, In upcoming)
          MHDBENCH_INLINE_LAMBDA {
            interpolation(sweep, fluid.at - task.fluid.origin, count, offsets.data() + batch,
                          interfaces);
            batch = batch + reads < std::ssize(offsets) ? batch + reads : 0;
            for (Index n = 0; n < count; ++n) {
              if constexpr (Gas::kMagnetic) normal_field.ahead(n).prefetch_next_sheet();
              const FluidValues flux =
                  flux_through<D>(face_at<Gas>(interfaces, n, normal_field.ahead(n)), gas,
                                  max(rim.ahead(n)[0], everywhere), diffusion);
              MHDBENCH_UNROLL
              for (int i = 0; i < Gas::kFluidComponents; ++i) {
                upcoming.ahead(n).prefetch(i);
                result.ahead(n).set(place[i], flux[i]);
              }
            }
          },
      task.fluid, task.normal_field, task.rim, task.result, task.upcoming.value_or(task.result));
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

}  // namespace

void linear_flux(const LinearFlux& task) {
  with_gas(task.physics, [&]<class Gas>(Gas gas) {
    with_damping(task.physics, task.flux, [&](auto damping) {
      // Rusanov's is the low-Mach flux with a rim everywhere, which saves a third of the code.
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
      [](In fluid, Out velocity) MHDBENCH_INLINE_LAMBDA {
        const Real3 v = scaled(1.0 / fluid[kDensity], fluid.vector(kMomentum));
        for (int i = 0; i < 3; ++i) velocity.set(i, v[i]);
      },
      task.fluid, task.velocity);
}

void add_edge_damping(const EdgeDamping& task) {
  const Index x = task.speed.stride[next(task.edge)];
  const Index y = task.speed.stride[previous(task.edge)];
  traverse(
      task.loop,
      [=](In jumps, In speed, Out electric) MHDBENCH_INLINE_LAMBDA {
        const Real largest = max(max(speed[0], speed.shifted(x + y)[0]),
                                 max(speed.shifted(x)[0], speed.shifted(y)[0]));
        electric.set(0, damped_edge_field(electric[0], largest, jumps[0], jumps[1]));
      },
      task.jumps, task.speed, task.electric);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, linear_flux, LinearFlux)
MHDBENCH_EXPORT_KERNEL(void, centre_electric, CentreElectric)
MHDBENCH_EXPORT_KERNEL(void, point_velocity, Velocity)
MHDBENCH_EXPORT_KERNEL(void, add_edge_damping, EdgeDamping)
#endif
