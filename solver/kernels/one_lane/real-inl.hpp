#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

#include "solver/kernels/one_lane/target-inl.hpp"
#include "solver/mesh/array.hpp"

/// The operations of vector/real-inl.hpp on a single double, with the same roundings.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

using Real = double;
using Mask = bool;
inline constexpr Index kLanes = 1;
inline constexpr bool kFewRegisters = false;

HWY_INLINE Real fma(Real a, Real b, Real c) { return std::fma(a, b, c); }
HWY_INLINE Real fnma(Real a, Real b, Real c) { return std::fma(-a, b, c); }
HWY_INLINE Real abs(Real a) { return std::fabs(a); }
HWY_INLINE Real sqrt(Real a) { return std::sqrt(a); }
/// As on x86, these give `b` if either is a NaN or both are zeros. fmax would change the bits.
HWY_INLINE Real max(Real a, Real b) { return a > b ? a : b; }
HWY_INLINE Real min(Real a, Real b) { return a < b ? a : b; }
HWY_INLINE Real trunc(Real a) { return std::trunc(a); }

HWY_INLINE Mask equal(Real a, Real b) { return a == b; }
HWY_INLINE Mask is_finite(Real a) { return std::isfinite(a); }
HWY_INLINE Mask nowhere() { return false; }
HWY_INLINE Real select(Mask where, Real yes, Real no) { return where ? yes : no; }
HWY_INLINE bool any(Mask where) { return where; }

HWY_INLINE std::uint64_t bits_of(Real a) { return std::bit_cast<std::uint64_t>(a); }
HWY_INLINE Real bits_and(Real a, Real b) { return std::bit_cast<Real>(bits_of(a) & bits_of(b)); }
HWY_INLINE Real bits_or(Real a, Real b) { return std::bit_cast<Real>(bits_of(a) | bits_of(b)); }
template <int Count>
HWY_INLINE Real bits_up(Real a) {
  return std::bit_cast<Real>(bits_of(a) << Count);
}
template <int Count>
HWY_INLINE Real bits_down(Real a) {
  return std::bit_cast<Real>(bits_of(a) >> Count);
}

HWY_INLINE Real load(const double* from) { return *from; }
HWY_INLINE void store(Real value, double* to) { *to = value; }
HWY_INLINE void assign(Real& to, Real value) { to = value; }
HWY_INLINE void fetch_into_cache(const double* /*at*/) {}
/// A GPU's prefetch, into its second-level cache. It serves other loads than the host's does.
HWY_INLINE void announce([[maybe_unused]] const double* at) {
#ifdef __CUDACC__
  asm volatile("prefetch.global.L2 [%0];" ::"l"(at));
#endif
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
