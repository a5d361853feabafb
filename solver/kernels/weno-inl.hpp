// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_WENO_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_WENO_INL
#undef MHDBENCH_WENO_INL
#else
#define MHDBENCH_WENO_INL
#endif

#include <hwy/contrib/math/math-inl.h>

#include "solver/kernels/traversal-inl.hpp"
#include "solver/stencils/weno.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

enum class Power : std::uint8_t { kOne, kTwo, kAny };

/// Entry [m][s] is the m-th forward difference that starts at cell s of the stencil.
template <int R>
using Differences = std::array<std::array<Real, 2 * R + 1>, R + 2>;

template <int R>
using PerSubstencil = std::array<Real, R + 1>;

template <int R>
HWY_INLINE Differences<R> differences_around(const double* centre, Index stride) {
  Differences<R> delta;
  MHDBENCH_UNROLL
  for (int s = 0; s <= 2 * R; ++s) delta[0][s] = load(centre + (s - R) * stride);
  MHDBENCH_UNROLL
  for (int m = 1; m <= R + 1; ++m) {
    MHDBENCH_UNROLL
    for (int s = 0; s <= 2 * R - m; ++s) delta[m][s] = delta[m - 1][s + 1] - delta[m - 1][s];
  }
  return delta;
}

/// ε + IS of substencil k.
template <int R>
HWY_INLINE Real roughness(const Differences<R>& delta, int k, Real epsilon) {
  constexpr const auto& kIndicator = stencils::kWenoIndicator<R>;
  Real sum = epsilon;
  MHDBENCH_UNROLL
  for (int l = 1; l <= R; ++l) {
    Real form = delta[l][stencils::difference_start(R, k, l)];
    MHDBENCH_UNROLL
    for (int m = l + 1; m <= R; ++m) {
      const double part = kIndicator.form[k][l][m];
      if (part != 0) form = fma(part, delta[m][stencils::difference_start(R, k, m)], form);
    }
    sum = fma(kIndicator.weight[l] == 1 ? form : kIndicator.weight[l] * form, form, sum);
  }
  return sum;
}

/// Replaces two or three values by their reciprocals, with one division. If `UpToFactor`, the
/// division is left out.
template <int Count, bool UpToFactor = false>
HWY_INLINE void invert(Real* values) {
  const Real a = values[0];
  const Real b = values[1];
  if constexpr (Count == 2) {
    const Real factor = 1.0 / (a * b);
    values[0] = UpToFactor ? b : b * factor;
    values[1] = UpToFactor ? a : a * factor;
  } else {
    const Real c = values[2];
    const Real factor = 1.0 / (a * b * c);
    const Real shared = UpToFactor ? c : c * factor;
    values[0] = b * shared;
    values[1] = a * shared;
    values[2] = UpToFactor ? a * b : a * b * factor;
  }
}

/// (ε + IS)^−p for each substencil, up to a common factor. No intermediate, here or in the sums
/// that follow, exceeds the fourth power of an indicator; that sets the range of Weno.
template <int R, Power P>
HWY_INLINE PerSubstencil<R> smoothness(PerSubstencil<R> beta, Real power) {
  if constexpr (P == Power::kAny) {
    Real least = beta[0];
    for (const Real value : beta) least = min(least, value);
    for (Real& value : beta) {
      value = hn::CallExp(Tag{}, (power * hn::CallLog(Tag{}, (least / value).lanes)).lanes);
    }
  } else {
    if constexpr (R <= 2) {
      invert<R + 1, R == 1 || P == Power::kOne>(beta.data());
    } else {
      constexpr int kFirst = (R + 1) / 2;
      invert<kFirst>(beta.data());
      invert<R + 1 - kFirst>(beta.data() + kFirst);
    }
    MHDBENCH_UNROLL
    for (int k = 0; k <= R; ++k) beta[k] = P == Power::kTwo ? square(beta[k]) : beta[k];
  }
  return beta;
}

/// A face value is cell + candidate + correction / total_weight.
struct Blend {
  Real candidate;
  Real correction;
  Real total_weight;
};

/// Starts from the middle candidate. Each step between neighbouring candidates counts with the
/// weight of all substencils that lie beyond it.
template <int R, bool Upper>
HWY_INLINE Blend blend(const Differences<R>& delta, const PerSubstencil<R>& smooth) {
  constexpr const auto& kSide = stencils::kWenoSide<R, Upper>;
  constexpr int kMiddle = R / 2;
  Real candidate = kSide.middle[R] * delta[R][kMiddle];
  MHDBENCH_UNROLL
  for (int m = R - 1; m >= 1; --m) {
    candidate =
        fma(kSide.middle[m], delta[m][stencils::difference_start(R, kMiddle, m)], candidate);
  }
  Real beyond = kSide.optimal[R] * smooth[R];
  Real correction = beyond * (kSide.step[R - 1] * delta[R + 1][R - 1]);
  MHDBENCH_UNROLL
  for (int k = R - 1; k >= kMiddle; --k) {
    beyond = fma(kSide.optimal[k], smooth[k], beyond);
    if (k > kMiddle) correction = fma(beyond, kSide.step[k - 1] * delta[R + 1][k - 1], correction);
  }
  if constexpr (kMiddle == 0) return {candidate, correction, beyond};
  Real before = kSide.optimal[0] * smooth[0];
  MHDBENCH_UNROLL
  for (int k = 0; k < kMiddle; ++k) {
    if (k > 0) before = fma(kSide.optimal[k], smooth[k], before);
    correction = fnma(before, kSide.step[k] * delta[R + 1][k], correction);
  }
  return {candidate, correction, before + beyond};
}

struct CellSides {
  Real lower;
  Real upper;
};

/// The values at both faces of a cell, from one set of indicators.
template <int R, Power P>
HWY_INLINE CellSides weno(const double* cell, Index stride, Real epsilon, Real power) {
  const Differences<R> delta = differences_around<R>(cell, stride);
  PerSubstencil<R> beta;
  MHDBENCH_UNROLL
  for (int k = 0; k <= R; ++k) beta[k] = roughness<R>(delta, k, epsilon);
  const PerSubstencil<R> smooth = smoothness<R, P>(beta, power);
  const Blend lower = blend<R, false>(delta, smooth);
  const Blend upper = blend<R, true>(delta, smooth);
  std::array inverse{lower.total_weight, upper.total_weight};
  invert<2>(inverse.data());
  return {delta[0][R] + fma(lower.correction, inverse[0], lower.candidate),
          delta[0][R] + fma(upper.correction, inverse[1], upper.candidate)};
}

/// Calls `Kernel<R, P>::run(task)` with the radius and the power of `task.weno`.
template <template <int, Power> class Kernel, class Task>
void run_with_weno(const Task& task) {
  const auto run = [&]<Power P>() {
    constexpr std::array kByRadius{Kernel<1, P>::run, Kernel<2, P>::run, Kernel<3, P>::run,
                                   Kernel<4, P>::run, Kernel<5, P>::run};
    kByRadius[task.weno.radius - 1](task);
  };
  if (task.weno.power == 1) {
    run.template operator()<Power::kOne>();
  } else if (task.weno.power == 2) {
    run.template operator()<Power::kTwo>();
  } else {
    run.template operator()<Power::kAny>();
  }
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
