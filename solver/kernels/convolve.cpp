#include "solver/kernels/convolve.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/convolve.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// Applies a stencil whose innermost pair lies `Gap` cells apart: 2 if it is centred on a cell, and
/// 1 if it is centred on a face.
template <int Pairs, int Gap, bool Odd, bool Accumulate>
void weigh_window(const Convolve& task, const stencils::Line line) {
  traverse_windows<2 * Pairs + Gap - 1>(
      task.loop, {task.from, task.axis, 1 - line.below - Pairs, task.period},
      [line] MHDBENCH_KERNEL(const Real* window, Out to, In upcoming) {
        upcoming.prefetch();
        Real sum = Accumulate ? to[0] : 0.0;
        MHDBENCH_UNROLL
        for (int n = Pairs - 1; n >= 0; --n) {
          const Real upper = window[Pairs + Gap - 1 + n];
          const Real lower = window[Pairs - 1 - n];
          sum = fma(line.weight[n], Odd ? upper - lower : upper + lower, sum);
        }
        if constexpr (Gap == 2 && !Odd) sum = fma(line.centre, window[Pairs], sum);
        to.set(0, sum);
      },
      task.to, task.upcoming.value_or(task.to));
}

template <int Pairs, int Gap, bool Odd>
void apply(const Convolve& task, const stencils::Line& line) {
  task.accumulate ? weigh_window<Pairs, Gap, Odd, true>(task, line)
                  : weigh_window<Pairs, Gap, Odd, false>(task, line);
}

template <bool Odd>
constexpr std::array kCentredOnCell{apply<0, 2, Odd>, apply<1, 2, Odd>, apply<2, 2, Odd>,
                                    apply<3, 2, Odd>, apply<4, 2, Odd>, apply<5, 2, Odd>,
                                    apply<6, 2, Odd>};
template <bool Odd>
constexpr std::array kCentredOnFace{apply<1, 1, Odd>, apply<2, 1, Odd>, apply<3, 1, Odd>,
                                    apply<4, 1, Odd>, apply<5, 1, Odd>, apply<6, 1, Odd>};

}  // namespace

void convolve(const Convolve& task) {
  const stencils::Line of_constant{.odd = task.stencil.odd};
  const stencils::Line& line = task.from.stride[task.axis] == 0 ? of_constant : task.stencil;
  if (line.above + line.below == 2) {
    (line.odd ? kCentredOnCell<true> : kCentredOnCell<false>)[line.pairs](task, line);
  } else {
    (line.odd ? kCentredOnFace<true> : kCentredOnFace<false>)[line.pairs - 1](task, line);
  }
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, convolve, Convolve)
#endif
