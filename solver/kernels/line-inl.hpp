// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_LINE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_LINE_INL
#undef MHDBENCH_LINE_INL
#else
#define MHDBENCH_LINE_INL
#endif

#include <type_traits>

#include "solver/kernels/real-inl.hpp"
#include "solver/stencils/line.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// The number of values that a stencil reads. Its innermost pair lies `Gap` cells apart: 2 if it is
/// centred on a cell, and 1 if it is centred on a face.
template <int Pairs, int Gap>
inline constexpr int kWindow = 2 * Pairs + Gap - 1;

/// Adds a stencil's result to `sum`. `odd` is `line.odd`, and may be a constant.
template <int Pairs, int Gap, class Odd>
HWY_INLINE Real weighed(const stencils::Line& line, Odd odd, const Real* window, Real sum) {
  MHDBENCH_UNROLL
  for (int n = Pairs - 1; n >= 0; --n) {
    const Real upper = window[Pairs + Gap - 1 + n];
    const Real lower = window[Pairs - 1 - n];
    if constexpr (std::is_same_v<Odd, bool>) {
      sum = fma(line.weight[n], fma(odd ? -1.0 : 1.0, lower, upper), sum);
    } else {
      sum = fma(line.weight[n], odd ? upper - lower : upper + lower, sum);
    }
  }
  return Gap == 2 && !odd ? fma(line.centre, window[Pairs], sum) : sum;
}

/// Calls `visit(pairs)` with a number from `Least` on as a constant.
template <int Least, class Visit>
HWY_INLINE void with_pairs(int pairs, Visit visit) {
  constexpr int kMost = stencils::kMaxRadius + 1;
  if (pairs == Least) return visit(std::integral_constant<int, Least>{});
  if constexpr (Least < kMost) with_pairs<Least + 1>(pairs, visit);
}

/// Calls `visit(pairs, gap)` with the shape of a stencil as constants.
template <class Visit>
HWY_INLINE void with_shape(const stencils::Line& line, Visit visit) {
  if (line.above + line.below == 2) {
    with_pairs<0>(line.pairs, [&](auto pairs) MHDBENCH_INLINE_LAMBDA {
      visit(pairs, std::integral_constant<int, 2>{});
    });
  } else {
    with_pairs<1>(line.pairs, [&](auto pairs) MHDBENCH_INLINE_LAMBDA {
      visit(pairs, std::integral_constant<int, 1>{});
    });
  }
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
