// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_POWER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_POWER_INL
#undef MHDBENCH_POWER_INL
#else
#define MHDBENCH_POWER_INL
#endif

#include "solver/kernels/traversal-inl.hpp"

/// Computes powers with the operations of a Real alone, since the mathematical libraries of the
/// host and the GPU give different bits.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Adding this to an integer below 2⁵² leaves the integer in the lowest bits of the sum.
inline constexpr double kWholeBits = 0x1p52;
inline constexpr double kExponentBias = 1023;

/// 2ⁿ, for a whole number from −1022 to 1023.
HWY_INLINE Real two_to(Real n) { return bits_up<52>(n + (kWholeBits + kExponentBias)); }

/// ln x for x ≥ 0, with the coefficients of Sun's fdlibm. It writes x as 2ⁿ y with y near 1, and
/// takes ln y from a series in z = (y − 1)/(y + 1).
HWY_INLINE Real logarithm(Real x) {
  const Mask subnormal = Real(0x1p-1022) > x;
  const Real normal = select(subnormal, 0x1p54 * x, x);
  const Real significand = bits_or(bits_and(normal, 0x0.fffffffffffffp-1022), 1.0);
  const Mask near_one = Real(0x1.6a09ep0) > significand;
  const Real y = select(near_one, significand, 0.5 * significand);
  const Real n = (bits_or(bits_down<52>(normal), kWholeBits) - (kWholeBits + kExponentBias)) +
                 (select(near_one, 0.0, 1.0) - select(subnormal, 54.0, 0.0));

  const Real excess = y - 1.0;
  const Real z = excess / (y + 1.0);
  const Real z2 = square(z);
  const Real z4 = square(z2);
  Real odd_terms = fma(0.1479819860511658591, z4, 0.1818357216161805012);
  odd_terms = fma(fma(odd_terms, z4, 0.2857142874366239149), z4, 0.6666666666666735130);
  const Real even_terms =
      fma(fma(0.1531383769920937332, z4, 0.2222219843214978396), z4, 0.3999999999940941908);
  const Real series = fma(odd_terms, z2, even_terms * z4);
  // ln 2 in two parts, the first of which n multiplies exactly.
  const Real small_parts = fma(z, excess - series, -(n * 1.90821492927058770002e-10));
  return fma(n, 0.693147180369123816490, -(small_parts - excess));
}

/// eˣ for x ≤ 700, with the coefficients of Shibata's SLEEF. It writes x as n ln 2 + r.
HWY_INLINE Real exponential(Real x) {
  const Real n = trunc(fma(x, 1.442695040888963407359924681, select(Real(0.0) > x, -0.5, 0.5)));
  const Real r =
      fma(n, -0.28235290563031577122588448175e-12, fma(n, -0.6931471805596629565116018, x));
  const Real r2 = square(r);
  const Real r4 = square(r2);
  const Real low = fma(r2, fma(0.00833333333331652721664984, r, 0.0416666666666665047591422),
                       fma(0.166666666666666851703837, r, 0.5));
  const Real middle = fma(r2, fma(2.75572362911928827629423e-6, r, 2.4801587159235472998791e-5),
                          fma(0.000198412698960509205564975, r, 0.00138888888889774492207962));
  const Real high = fma(r2, 2.08860621107283687536341e-9,
                        fma(2.51112930892876518610661e-8, r, 2.75573911234900471893338e-7));
  const Real series = fma(square(r4), high, fma(r4, middle, low));
  // 2ⁿ is applied in two factors, since it may be subnormal.
  const Real half = trunc(0.5 * n);
  return select(x > -1000.0, (fma(series, r2, r) + 1.0) * two_to(half) * two_to(n - half), 0.0);
}

/// Raises `base`, which must not be negative, to `power`. The result is capped at e⁷⁰⁰.
[[maybe_unused]] static HWY_NOINLINE Real raised(const Real base, const Real power) {
  return exponential(min(power * logarithm(base), 700.0));
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
