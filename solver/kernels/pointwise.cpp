#include "solver/kernels/pointwise.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/pointwise.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <class Gas>
void sources_of(const PointSources& task) {
  const double kinetic = task.kinetic_amplitude;
  const double magnetic = task.magnetic_amplitude;
  const Real cooling = task.physics.cooling;
  const bool accumulate = task.accumulate;
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In fluid, In field, In acceleration, In magnetic_force, Out momentum,
                          Out energy) {
        const auto put = [&](Out to, int component, Real value) MHDBENCH_INLINE_LAMBDA {
          to.set(component, accumulate ? to[component] + value : value);
        };
        const Point q = Gas::point_at(fluid, field);
        const Real internal = Gas::internal_energy(q, scaled(1.0 / q.density, q.momentum));
        // λ comes first, since U⁴ alone may overflow in large units.
        Real power = -(cooling * square(internal) * square(internal));
        if (kinetic != 0) {
          const Real3 a = scaled(kinetic, acceleration.vector(0));
          for (int i = 0; i < 3; ++i) put(momentum, i, q.density * a[i]);
          power = power + dot(q.momentum, a);
        }
        if (Gas::kMagnetic && magnetic != 0) {
          power = fma(magnetic, dot(q.b, magnetic_force.vector(0)), power);
        }
        if constexpr (Gas::kHasEnergy) put(energy, 0, power);
      },
      task.fluid, task.magnetic, task.acceleration, task.magnetic_force, task.momentum,
      task.energy);
}

}  // namespace

void combine(const Combine& task) {
  const Real first_weight = task.first_weight;
  const Real second_weight = task.second_weight;
  traverse_loaded(
      task.loop,
      [=] MHDBENCH_KERNEL(In first, In second, Out /*result*/) {
        return fma(second_weight, second[0], first_weight * first[0]);
      },
      [] MHDBENCH_KERNEL(Real sum, In, In, Out result) { result.set(0, sum); }, task.first,
      task.second, task.result);
}

void boost(const Boost& task) {
  const Real3 u{task.velocity[kX], task.velocity[kY], task.velocity[kZ]};
  const bool has_energy = task.has_energy;
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(Out fluid) {
        const Real density = fluid[kDensity];
        const Real3 momentum = fluid.vector(kMomentum);
        for (int i = 0; i < 3; ++i) fluid.set(kMomentum + i, fnma(density, u[i], momentum[i]));
        if (!has_energy) return;
        fluid.set(kEnergy, fluid[kEnergy] + (0.5 * density * dot(u, u) - dot(momentum, u)));
      },
      task.fluid);
}

void gradient_to_stress(const Stress& task) {
  const Real transposed = task.symmetric ? 1.0 : 0.0;
  const Real dilatation = task.symmetric ? -2.0 / 3 : 1.0 / 3;
  const Index3 stride = task.tensor.stride;
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(Out tensor) {
        std::array<Real3, 3> gradient;
        for (int l = 0; l < 3; ++l) {
          gradient[l] = stride[l] == 0 ? Real3{0.0, 0.0, 0.0} : tensor.vector(3 * l);
        }
        const Real isotropic = dilatation * (gradient[0][0] + gradient[1][1] + gradient[2][2]);
        for (int l = 0; l < 3; ++l) {
          for (int n = 0; n < 3; ++n) {
            const Real shear = fma(transposed, gradient[n][l], gradient[l][n]);
            tensor.set(3 * l + n, l == n ? shear + isotropic : shear);
          }
        }
      },
      task.tensor);
}

void dissipative_energy_flux(const DissipativeWork& task) {
  const double viscosity = task.physics.viscosity;
  const bool resistive = task.physics.resistive();
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In fluid, In b, In stress, In current, Out flux) {
        const Real3 drag = scaled(-viscosity / fluid[kDensity], fluid.vector(kMomentum));
        for (int l = 0; l < 3; ++l) {
          const int m = (l + 1) % 3;
          const int n = (l + 2) % 3;
          const Real work = viscosity > 0 ? dot(stress.vector(3 * l), drag) : 0.0;
          flux.set(l, resistive ? work + (current[m] * b[n] - current[n] * b[m]) : work);
        }
      },
      task.fluid, task.magnetic, task.stress, task.current, task.flux);
}

void point_sources(const PointSources& task) {
  with_gas(task.physics, [&](auto gas) { sources_of<decltype(gas)>(task); });
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, combine, Combine)
MHDBENCH_EXPORT_KERNEL(void, boost, Boost)
MHDBENCH_EXPORT_KERNEL(void, gradient_to_stress, Stress)
MHDBENCH_EXPORT_KERNEL(void, dissipative_energy_flux, DissipativeWork)
MHDBENCH_EXPORT_KERNEL(void, point_sources, PointSources)
#endif
