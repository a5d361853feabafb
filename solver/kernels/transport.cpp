#include "solver/kernels/transport.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/transport.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <class Gas>
void temperature_of(const Temperature& task, const Gas gas) {
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In fluid, In magnetic, Out temperature) {
        const Point q = Gas::point_at(fluid, magnetic);
        const Real inverse_density = 1.0 / q.density;
        temperature.set(0, inverse_density * gas.pressure(q, scaled(inverse_density, q.momentum)));
      },
      task.fluid, task.magnetic, task.temperature);
}

/// The first-order flux of a scalar through the lower face of a cell.
HWY_INLINE Real upwind_scalar_flux(Real mass_flux, In density, In scalar, Index stride) {
  const Mask upwards = mass_flux > 0.0;
  return mass_flux * (select(upwards, scalar.shifted(-stride)[0], scalar[0]) /
                      select(upwards, density.shifted(-stride)[0], density[0]));
}

HWY_INLINE Real allowed_share(Real room, Real change) {
  return select(change > max(room, 0.0), max(room, 0.0) / change, 1.0);
}

}  // namespace

void point_temperature(const Temperature& task) {
  with_gas(task.physics, [&](auto gas) { temperature_of(task, gas); });
}

void divide(const TwoFields& task) {
  traverse(
      task.loop,
      [] MHDBENCH_KERNEL(In first, In second, Out result) { result.set(0, first[0] / second[0]); },
      task.first, task.second, task.result);
}

void add_product(const TwoFields& task) {
  traverse(
      task.loop,
      [] MHDBENCH_KERNEL(In first, In second, Out result) {
        result.set(0, fma(first[0], second[0], result[0]));
      },
      task.first, task.second, task.result);
}

void scalar_flux(const ScalarFlux& task) {
  const double diffusivity = task.diffusivity;
  const Index below = -task.density.stride[task.normal];
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In mass_flux, Out left, In right, In slope, In face_density, In density,
                          Out result) {
        Real flux = mass_flux[0] * select(mass_flux[0] > 0.0, left[0], right[0]);
        if (diffusivity > 0) {
          const Real lighter = min(density[0], density.shifted(below)[0]);
          flux = fnma(diffusivity * clamp(face_density[0], 0.5 * lighter, 2.0 * lighter), slope[0],
                      flux);
        }
        left.set(0, 0.5 * (left[0] + right[0]));
        result.set(0, flux);
      },
      task.mass_flux, task.left, task.right, task.slope, task.face_density, task.density,
      task.flux);
}

void find_scalar_shares(const ScalarLimits& task) {
  const Index3 stride = task.density.stride;
  const Vector3 ratio = per_axis([&](Axis axis) { return task.step / task.spacing[axis]; });
  const Real least = task.least;
  const Real most = task.most;
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In density, In scalar, In mass_flux, In flux, Out shares) {
        Real new_density = density[0];
        Real new_scalar = scalar[0];
        Real gain = 0.0;
        Real loss = 0.0;
        for (int normal = 0; normal < 3; ++normal) {
          if (stride[normal] == 0) continue;
          for (int face = 0; face < 2; ++face) {
            const Index offset = face * stride[normal];
            const Real inwards = face == 0 ? ratio[normal] : -ratio[normal];
            const Real mass = mass_flux.shifted(offset)[normal];
            const Real upwind = upwind_scalar_flux(mass, density.shifted(offset),
                                                   scalar.shifted(offset), stride[normal]);
            new_density = fma(inwards, mass, new_density);
            new_scalar = fma(inwards, upwind, new_scalar);
            const Real change = inwards * (flux.shifted(offset)[normal] - upwind);
            gain = gain + max(change, 0.0);
            loss = loss - min(change, 0.0);
          }
        }
        shares.set(0, allowed_share(most * new_density - new_scalar, gain));
        shares.set(1, allowed_share(new_scalar - least * new_density, loss));
      },
      task.density, task.scalar, task.mass_flux, task.flux, task.shares);
}

void limit_scalar_flux(const LimitedScalarFlux& task) {
  const Index stride = task.density.stride[task.normal];
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In density, In scalar, In mass_flux, In above, Out flux) {
        const In below = above.shifted(-stride);
        const Real upwind = upwind_scalar_flux(mass_flux[0], density, scalar, stride);
        const Real share =
            select(flux[0] > upwind, min(above[0], below[1]), min(above[1], below[0]));
        flux.set(0, mixed(upwind, flux[0], share));
      },
      task.density, task.scalar, task.mass_flux, task.shares, task.flux);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, point_temperature, Temperature)
MHDBENCH_EXPORT_KERNEL(void, divide, TwoFields)
MHDBENCH_EXPORT_KERNEL(void, add_product, TwoFields)
MHDBENCH_EXPORT_KERNEL(void, scalar_flux, ScalarFlux)
MHDBENCH_EXPORT_KERNEL(void, find_scalar_shares, ScalarLimits)
MHDBENCH_EXPORT_KERNEL(void, limit_scalar_flux, LimitedScalarFlux)
#endif
