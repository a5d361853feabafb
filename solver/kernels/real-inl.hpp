// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_REAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_REAL_INL
#undef MHDBENCH_REAL_INL
#else
#define MHDBENCH_REAL_INL
#endif

#include <hwy/highway.h>

#include "solver/mesh/array.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, kMaxLanes>;
inline constexpr Index kLanes = hn::MaxLanes(Tag{});

/// A vector of doubles that reads like one double. The compiler never contracts a·b + c, so
/// kernels round alike on every target that has fused multiply-adds.
struct Real {
  hn::Vec<Tag> lanes;

  Real() = default;
  // NOLINTBEGIN(google-explicit-constructor): constants and Highway's results mix into formulas
  HWY_INLINE Real(double value) : lanes(hn::Set(Tag{}, value)) {}
  HWY_INLINE Real(hn::Vec<Tag> value) : lanes(value) {}
  // NOLINTEND(google-explicit-constructor)
};

HWY_INLINE Real operator+(Real a, Real b) { return hn::Add(a.lanes, b.lanes); }
HWY_INLINE Real operator-(Real a, Real b) { return hn::Sub(a.lanes, b.lanes); }
HWY_INLINE Real operator*(Real a, Real b) { return hn::Mul(a.lanes, b.lanes); }
HWY_INLINE Real operator/(Real a, Real b) { return hn::Div(a.lanes, b.lanes); }
HWY_INLINE Real operator-(Real a) { return hn::Neg(a.lanes); }
/// a·b + c
HWY_INLINE Real fma(Real a, Real b, Real c) { return hn::MulAdd(a.lanes, b.lanes, c.lanes); }
/// c − a·b
HWY_INLINE Real fnma(Real a, Real b, Real c) { return hn::NegMulAdd(a.lanes, b.lanes, c.lanes); }
HWY_INLINE Real abs(Real a) { return hn::Abs(a.lanes); }
HWY_INLINE Real sqrt(Real a) { return hn::Sqrt(a.lanes); }
HWY_INLINE Real max(Real a, Real b) { return hn::Max(a.lanes, b.lanes); }
HWY_INLINE Real min(Real a, Real b) { return hn::Min(a.lanes, b.lanes); }
HWY_INLINE Real square(Real a) { return a * a; }

using Mask = hn::Mask<Tag>;

/// Like all comparisons, false for a NaN.
HWY_INLINE Mask operator>(Real a, Real b) { return hn::Gt(a.lanes, b.lanes); }
HWY_INLINE Real select(Mask where, Real yes, Real no) {
  return hn::IfThenElse(where, yes.lanes, no.lanes);
}
HWY_INLINE bool any(Mask where) { return !hn::AllFalse(Tag{}, where); }
HWY_INLINE Real clamp(Real a, Real least, Real most) { return min(max(a, least), most); }

HWY_INLINE Real load(const double* from) { return hn::LoadU(Tag{}, from); }
HWY_INLINE void store(Real value, double* to) { hn::StoreU(value.lanes, Tag{}, to); }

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
