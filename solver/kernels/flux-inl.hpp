// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_FLUX_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_FLUX_INL
#undef MHDBENCH_FLUX_INL
#else
#define MHDBENCH_FLUX_INL
#endif

#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// One value for each of the fluid's variables. Vectors are in the frame of the face.
using FluidValues = std::array<Real, kEnergy + 1>;

template <class Gas>
HWY_INLINE FluidValues ideal_flux(const Point& q, const Real3& v, Real pressure) {
  const Real total_pressure = Gas::kMagnetic ? fma(0.5, dot(q.b, q.b), pressure) : pressure;
  FluidValues flux{q.momentum[0], fma(q.momentum[0], v[0], total_pressure), q.momentum[1] * v[0],
                   q.momentum[2] * v[0], (q.energy + total_pressure) * v[0]};
  if constexpr (Gas::kMagnetic) {
    MHDBENCH_UNROLL
    for (int i = 0; i < 3; ++i) flux[kMomentum + i] = fnma(q.b[0], q.b[i], flux[kMomentum + i]);
    flux[kEnergy] = fnma(q.b[0], dot(v, q.b), flux[kEnergy]);
  }
  return flux;
}

/// `value` where `least`, the smallest of some densities and pressures, is positive, and NaN
/// elsewhere. The root of a wave speed cannot stand in for this: a field keeps it real, and max
/// drops a NaN from one of its two arguments.
HWY_INLINE Real if_positive(Real least, Real value) {
  return hn::IfThenElse(hn::Gt(least.lanes, hn::Zero(Tag{})), value.lanes, hn::NaN(Tag{}));
}

/// |v| + c_Alfvén, which no wave of incompressible MHD exceeds in any direction.
template <class Gas>
HWY_INLINE Real incompressible_speed(const Point& q, const Real3& v, Real inverse_density) {
  const Real flow = sqrt(dot(v, v));
  if constexpr (Gas::kMagnetic) return flow + sqrt(dot(q.b, q.b) * inverse_density);
  return flow;
}

/// The change of the fluid's variables when its pressure rises by `rise` at constant entropy,
/// velocity and field: (1, v, ½v² + c²/(γ − 1)) · rise/c².
template <class Gas>
HWY_INLINE FluidValues compression(const Gas& gas, const Real3& v, Real sound_speed_squared,
                                   Real rise) {
  const Real density = rise / sound_speed_squared;
  FluidValues change{density, density * v[0], density * v[1], density * v[2]};
  if constexpr (Gas::kHasEnergy) {
    change[kEnergy] = fma(0.5 * density, dot(v, v), rise * gas.energy_per_pressure);
  }
  return change;
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
