// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_VECTOR_REAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_VECTOR_REAL_INL
#undef MHDBENCH_VECTOR_REAL_INL
#else
#define MHDBENCH_VECTOR_REAL_INL
#endif

#include <hwy/highway.h>

#include "solver/kernels/vector/target-inl.hpp"
#include "solver/mesh/array.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, kMaxLanes>;
inline constexpr Index kLanes = hn::MaxLanes(Tag{});
/// Whether wide stencils run out of registers.
inline constexpr bool kFewRegisters = HWY_TARGET == HWY_AVX2;

/// A vector of doubles that formulas use like one double. The compiler never contracts a·b + c, so
/// kernels round alike on every target that has fused multiply-adds.
struct Real {
  hn::Vec<Tag> lanes;

  Real() = default;
  // NOLINTBEGIN(google-explicit-constructor): constants and Highway's results mix into formulas
  HWY_INLINE Real(double value) : lanes(hn::Set(Tag{}, value)) {}
  HWY_INLINE Real(hn::Vec<Tag> value) : lanes(value) {}
  // NOLINTEND(google-explicit-constructor)
};

/// A vector of truth values that formulas use like one bool.
struct Mask {
  hn::Mask<Tag> lanes;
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
HWY_INLINE Real trunc(Real a) { return hn::Trunc(a.lanes); }

/// All comparisons are false for a NaN.
HWY_INLINE Mask operator>(Real a, Real b) { return {hn::Gt(a.lanes, b.lanes)}; }
HWY_INLINE Mask equal(Real a, Real b) { return {hn::Eq(a.lanes, b.lanes)}; }
HWY_INLINE Mask is_finite(Real a) { return {hn::IsFinite(a.lanes)}; }
HWY_INLINE Mask operator&&(Mask a, Mask b) { return {hn::And(a.lanes, b.lanes)}; }
HWY_INLINE Mask operator||(Mask a, Mask b) { return {hn::Or(a.lanes, b.lanes)}; }
HWY_INLINE Mask operator!(Mask a) { return {hn::Not(a.lanes)}; }
HWY_INLINE Mask first_lanes(Index count) { return {hn::FirstN(Tag{}, count)}; }
HWY_INLINE Mask nowhere() { return first_lanes(0); }
HWY_INLINE Real select(Mask where, Real yes, Real no) {
  return hn::IfThenElse(where.lanes, yes.lanes, no.lanes);
}
/// A kernel may use this to skip work, but no result may depend on what other lanes hold.
HWY_INLINE bool any(Mask where) { return !hn::AllFalse(Tag{}, where.lanes); }

/// Operations on the 64 bits of each lane.
HWY_INLINE Real bits_and(Real a, Real b) { return hn::And(a.lanes, b.lanes); }
HWY_INLINE Real bits_or(Real a, Real b) { return hn::Or(a.lanes, b.lanes); }
template <int Count>
HWY_INLINE Real bits_up(Real a) {
  return hn::BitCast(Tag{},
                     hn::ShiftLeft<Count>(hn::BitCast(hn::RebindToUnsigned<Tag>{}, a.lanes)));
}
template <int Count>
HWY_INLINE Real bits_down(Real a) {
  return hn::BitCast(Tag{},
                     hn::ShiftRight<Count>(hn::BitCast(hn::RebindToUnsigned<Tag>{}, a.lanes)));
}

HWY_INLINE Real load(const double* from) { return hn::LoadU(Tag{}, from); }
HWY_INLINE void store(Real value, double* to) { hn::StoreU(value.lanes, Tag{}, to); }
/// Does `to = value` in registers. GCC would copy through memory if `to` is an element of an array.
HWY_INLINE void assign(Real& to, Real value) { to.lanes = value.lanes; }
/// Prefetches into the second-level cache.
HWY_INLINE void fetch_into_cache(const double* at) { __builtin_prefetch(at, 0, 2); }

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
