// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_REAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_REAL_INL
#undef MHDBENCH_REAL_INL
#else
#define MHDBENCH_REAL_INL
#endif

#include <array>

#ifdef MHDBENCH_ONE_LANE
#include "solver/kernels/one_lane/real-inl.hpp"
#else
#include "solver/kernels/vector/real-inl.hpp"
#endif

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

HWY_INLINE Real square(Real a) { return a * a; }
HWY_INLINE Real clamp(Real a, Real least, Real most) { return min(max(a, least), most); }
/// Goes linearly from 0 to 1 as `a` goes from `start` to `end`. `end` may be less than `start`.
HWY_INLINE Real ramp(Real a, double start, double end) {
  return clamp((1 / (end - start)) * (a - start), 0.0, 1.0);
}
/// Interpolates linearly: gives `from` at a share of 0, and `to` at 1.
HWY_INLINE Real mixed(Real from, Real to, Real share) { return fma(share, to - from, from); }

/// The three components of a vector field.
using Real3 = std::array<Real, 3>;

HWY_INLINE Real dot(const Real3& a, const Real3& b) {
  return fma(a[0], b[0], fma(a[1], b[1], a[2] * b[2]));
}

HWY_INLINE Real3 scaled(Real factor, const Real3& a) {
  return {factor * a[0], factor * a[1], factor * a[2]};
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
