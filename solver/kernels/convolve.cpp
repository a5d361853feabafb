#include "solver/kernels/convolve.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/convolve.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/line-inl.hpp"
#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// `odd` and `accumulate` may be constants.
template <int Pairs, int Gap, class Odd, class Accumulate>
void weigh_window(const Convolve& task, const stencils::Line line, Odd odd, Accumulate accumulate) {
  traverse_windows<kWindow<Pairs, Gap>>(
      task.loop, {task.from, task.axis, line.first(), task.period},
      [line, odd, accumulate] MHDBENCH_KERNEL(const Real* window, Out to, In upcoming) {
        upcoming.prefetch();
        to.set(0, weighed<Pairs, Gap>(line, odd, window, accumulate ? to[0] : 0.0));
      },
      task.to, task.upcoming.value_or(task.to));
}

/// A GPU waits for its memory anyway, so there one kernel serves all four cases.
template <int Pairs, int Gap, bool Odd>
void apply(const Convolve& task, const stencils::Line& line) {
  if constexpr (kLanes == 1) {
    weigh_window<Pairs, Gap>(task, line, Odd, task.accumulate);
  } else {
    const std::bool_constant<Odd> odd;
    task.accumulate ? weigh_window<Pairs, Gap>(task, line, odd, std::true_type{})
                    : weigh_window<Pairs, Gap>(task, line, odd, std::false_type{});
  }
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
  const stencils::Line line = task.line();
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
