// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_WENO_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_WENO_INL
#undef MHDBENCH_WENO_INL
#else
#define MHDBENCH_WENO_INL
#endif

#include "solver/kernels/power-inl.hpp"
#include "solver/stencils/weno.hpp"
#include "solver/stencils/weno_settings.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// The form of the weights. The first three are those of Jiang and Shu, with a power of 1, of 2, or
/// of any value.
enum class Form : std::uint8_t { kPowerOne, kPowerTwo, kAnyPower, kZ, kLinear };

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
  static constexpr auto kIndicator = stencils::kWenoIndicator<R>;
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

/// Replaces two or three values by their reciprocals, with one division. With `UpToFactor` there is
/// no division, and the results are right only up to a common factor.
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

template <int R, bool UpToFactor = false>
HWY_INLINE void invert_all(PerSubstencil<R>& values) {
  if constexpr (R <= 2) {
    invert<R + 1, UpToFactor>(values.data());
  } else {
    constexpr int kFirst = (R + 1) / 2;
    invert<kFirst>(values.data());
    invert<R + 1 - kFirst>(values.data() + kFirst);
  }
}

/// 1 + (τ/(ε + IS))^p for each substencil, but at most about 10⁶⁰, so that no product overflows.
template <int R>
HWY_INLINE PerSubstencil<R> z_smoothness(PerSubstencil<R> beta, const Weno& settings) {
  static constexpr auto kGlobal = stencils::kGlobalIndicator[R - 1];
  Real tau = beta[0];
  MHDBENCH_UNROLL
  for (int k = 1; k <= R; ++k) tau = fma(kGlobal[k], beta[k], tau);
  invert_all<R>(beta);
  MHDBENCH_UNROLL
  for (int k = 0; k <= R; ++k) {
    Real term = abs(tau) * beta[k];
    if (settings.power == 2) {
      term = square(term);
    } else if (settings.power != 1) {
      term = raised(max(term, 1e-300), settings.power);
    }
    beta[k] = 1.0 + min(term, 1e60);
  }
  return beta;
}

/// α/d for each substencil, up to a common factor. No intermediate, here or in the sums that
/// follow, exceeds the fourth power of an indicator; that sets the range of Weno.
template <int R, Form F>
HWY_INLINE PerSubstencil<R> smoothness(PerSubstencil<R> beta, const Weno& settings) {
  if constexpr (F == Form::kLinear) {
    for (Real& value : beta) value = 1.0;
  } else if constexpr (F == Form::kZ) {
    beta = z_smoothness<R>(beta, settings);
  } else if constexpr (F == Form::kAnyPower) {
    Real least = beta[0];
    for (const Real value : beta) least = min(least, value);
    for (Real& value : beta) value = raised(least / value, settings.power);
  } else {
    invert_all<R, R == 1 || F == Form::kPowerOne>(beta);
    MHDBENCH_UNROLL
    for (int k = 0; k <= R; ++k) beta[k] = F == Form::kPowerTwo ? square(beta[k]) : beta[k];
  }
  return beta;
}

/// The differences and indicators from which both face values of a cell are computed.
template <int R>
struct Shape {
  /// The differences of the middle substencil. Entry 0 is the cell's value.
  std::array<Real, R + 1> middle;
  std::array<Real, R> highest;  ///< The differences of degree R + 1.
  PerSubstencil<R> roughness;
};

/// Fills `shape` in place, since GCC would copy a returned one through memory.
template <int R>
HWY_INLINE void measure(const double* cell, Index stride, Real epsilon, Shape<R>& shape) {
  const Differences<R> delta = differences_around<R>(cell, stride);
  MHDBENCH_UNROLL
  for (int k = 0; k < R; ++k) shape.highest[k] = delta[R + 1][k];
  MHDBENCH_UNROLL
  for (int m = 0; m <= R; ++m) shape.middle[m] = delta[m][stencils::difference_start(R, R / 2, m)];
  MHDBENCH_UNROLL
  for (int k = 0; k <= R; ++k) shape.roughness[k] = roughness<R>(delta, k, epsilon);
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
HWY_INLINE Blend blend(const Shape<R>& shape, const PerSubstencil<R>& smooth) {
  static constexpr auto kSide = stencils::kWenoSide<R, Upper>;
  constexpr int kMiddle = R / 2;
  Real candidate = kSide.middle[R] * shape.middle[R];
  MHDBENCH_UNROLL
  for (int m = R - 1; m >= 1; --m) candidate = fma(kSide.middle[m], shape.middle[m], candidate);
  Real beyond = kSide.optimal[R] * smooth[R];
  Real correction = beyond * (kSide.step[R - 1] * shape.highest[R - 1]);
  MHDBENCH_UNROLL
  for (int k = R - 1; k >= kMiddle; --k) {
    beyond = fma(kSide.optimal[k], smooth[k], beyond);
    if (k > kMiddle) correction = fma(beyond, kSide.step[k - 1] * shape.highest[k - 1], correction);
  }
  if constexpr (kMiddle == 0) return {candidate, correction, beyond};
  Real before = kSide.optimal[0] * smooth[0];
  MHDBENCH_UNROLL
  for (int k = 0; k < kMiddle; ++k) {
    if (k > 0) before = fma(kSide.optimal[k], smooth[k], before);
    correction = fnma(before, kSide.step[k] * shape.highest[k], correction);
  }
  return {candidate, correction, before + beyond};
}

struct CellSides {
  Real lower;
  Real upper;
};

/// The values at both faces of a cell, from one set of indicators.
template <int R, Form F>
HWY_INLINE CellSides sides_of(const Shape<R>& shape, const Weno& settings) {
  const PerSubstencil<R> smooth = smoothness<R, F>(shape.roughness, settings);
  const Blend lower = blend<R, false>(shape, smooth);
  const Blend upper = blend<R, true>(shape, smooth);
  std::array inverse{lower.total_weight, upper.total_weight};
  invert<2>(inverse.data());
  return {shape.middle[0] + fma(lower.correction, inverse[0], lower.candidate),
          shape.middle[0] + fma(upper.correction, inverse[1], upper.candidate)};
}

/// How many vectors go through measure() before the first goes through blend(). With 16 registers,
/// a wide stencil takes so many instructions that the processor cannot look ahead to the next
/// vector, and without batches it would idle during the divisions.
template <int R>
inline constexpr Index kWenoBatch = kFewRegisters && R >= 3 ? 14 : 1;

/// Calls `sink(i, sides)` for each of up to kWenoBatch vectors of cells. Meanwhile it prefetches
/// the next sheet of each `upcoming` cursor.
template <int R, Form F, class Sink, class... Cursors>
HWY_INLINE void weno(Index count, In cells, Index stride, const Weno& settings, Sink sink,
                     Cursors... upcoming) {
  std::array<Shape<R>, kWenoBatch<R>> shapes;
  cells.shifted(R * stride).announce_later_row();
  MHDBENCH_NO_UNROLL
  for (Index i = 0; i < count; ++i) {
    (upcoming.ahead(i).prefetch_next_sheet(), ...);
    measure<R>(cells.ahead(i).at, stride, settings.epsilon, shapes[i]);
  }
  MHDBENCH_NO_UNROLL
  for (Index i = 0; i < count; ++i) sink(i, sides_of<R, F>(shapes[i], settings));
}

inline Form form_of(const Weno& settings) {
  if (settings.weights == Weights::kLinear) return Form::kLinear;
  if (settings.weights == Weights::kZ) return Form::kZ;
  return settings.power == 1   ? Form::kPowerOne
         : settings.power == 2 ? Form::kPowerTwo
                               : Form::kAnyPower;
}

template <template <int, Form> class Kernel, Form F>
inline constexpr std::array kByRadius{Kernel<1, F>::run, Kernel<2, F>::run, Kernel<3, F>::run,
                                      Kernel<4, F>::run, Kernel<5, F>::run};

/// Calls `Kernel<R, F>::run(task)` with the radius and the weights of `task.weno`.
template <template <int, Form> class Kernel, class Task>
void run_with_weno(const Task& task) {
  constexpr std::array kByForm{kByRadius<Kernel, Form::kPowerOne>,
                               kByRadius<Kernel, Form::kPowerTwo>,
                               kByRadius<Kernel, Form::kAnyPower>, kByRadius<Kernel, Form::kZ>,
                               kByRadius<Kernel, Form::kLinear>};
  kByForm[static_cast<std::size_t>(form_of(task.weno))][task.weno.radius - 1](task);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
