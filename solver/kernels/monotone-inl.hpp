// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_MONOTONE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_MONOTONE_INL
#undef MHDBENCH_MONOTONE_INL
#else
#define MHDBENCH_MONOTONE_INL
#endif

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// The value at the upper face of cell `b`, with the monotonised central slope.
HWY_INLINE Real monotone_second_order(Real a, Real b, Real c) {
  const Real behind = b - a;
  const Real ahead = c - b;
  return b +
         clamp(0.25 * (behind + ahead), min(max(behind, ahead), 0.0), max(min(behind, ahead), 0.0));
}

/// A face's value departs from its cell's by at most this many times the difference behind the
/// cell. An Euler step then makes no new extremum up to a Courant number of ¼. The Euler steps of
/// H10 have 0.24.
inline constexpr double kSteepest = 3;

/// The value at the upper face of cell `c` by MP5 (Suresh and Huynh 1997), which limits the quartic
/// through five averages. Our bounds leave a smooth extremum half as much room as theirs, since
/// with theirs the corners of strong rarefactions overshoot.
HWY_INLINE Real monotone_fifth_order(Real a, Real b, Real c, Real d, Real e) {
  const auto limited = [](Real own, Real other) MHDBENCH_INLINE_LAMBDA {
    const Real first = fma(4.0, own, -other);
    const Real second = fma(4.0, other, -own);
    return max(min(min(first, second), min(own, other)), 0.0) +
           min(max(max(first, second), max(own, other)), 0.0);
  };
  const Real behind = c - b;
  const Real ahead = d - c;
  const Real curvature = ahead - behind;
  const Real steepest = kSteepest * behind;
  const Real middle = 0.5 * fnma(0.5, limited(curvature, (e - d) - ahead), ahead);
  const Real curved = fma(2.0 / 3, limited(curvature, behind - (b - a)), 0.5 * behind);
  const Real least = max(min(min(ahead, middle), 0.0), min(min(steepest, curved), 0.0));
  const Real most = min(max(max(ahead, middle), 0.0), max(max(steepest, curved), 0.0));
  const Real rise =
      fma(-2.0 / 60, b - a, fma(11.0 / 60, behind, fma(24.0 / 60, ahead, (-3.0 / 60) * (e - d))));
  return c + clamp(rise, least, most);
}

/// Goes from 0 to 1 as five cells become a step, which is as the outer two differences fall from
/// 0.6 to 0.3 of the inner two. The middle cell is not needed. A sine wave of ten cells or more
/// gives 0.
HWY_INLINE Real likeness_to_step(Real a, Real b, Real d, Real e) {
  const Real inner = abs(d - b);
  return select(inner > 0.0, ramp((abs(b - a) + abs(e - d)) / inner, 0.6, 0.3), 0.0);
}

/// The value at the upper face of cell `c` if the cell holds a step. It is the value that cell `d`
/// has at this face (Colella and Woodward 1984), limited by kSteepest.
HWY_INLINE Real beyond_step(Real b, Real c, Real d, Real e) {
  const Real steepest = fma(kSteepest, c - b, c);
  return clamp(monotone_second_order(e, d, c), min(c, steepest), max(c, steepest));
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
