#include "solver/kernels/convolve.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/convolve.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

enum class Symmetry : std::uint8_t { kCentred, kEven, kOdd };

template <int Pairs, Symmetry S>
void apply(const Convolve& task, const stencils::Line line) {
  const Index stride = task.from.stride[task.axis];
  const bool accumulate = task.accumulate;
  traverse(
      task.loop,
      [=](In from, Out to) MHDBENCH_INLINE_LAMBDA {
        const double* above = from.at + line.above * stride;
        const double* below = from.at - line.below * stride;
        Real sum = accumulate ? to[0] : 0.0;
        MHDBENCH_UNROLL
        for (int n = Pairs - 1; n >= 0; --n) {
          const Real upper = load(above + n * stride);
          const Real lower = load(below - n * stride);
          sum = fma(line.weight[n], S == Symmetry::kOdd ? upper - lower : upper + lower, sum);
        }
        to.set(0, S == Symmetry::kCentred ? fma(line.centre, from[0], sum) : sum);
      },
      task.from, task.to);
}

template <Symmetry S>
constexpr std::array kByPairs{apply<0, S>, apply<1, S>, apply<2, S>, apply<3, S>,
                              apply<4, S>, apply<5, S>, apply<6, S>};

}  // namespace

void convolve(const Convolve& task) {
  const stencils::Line of_constant{.odd = task.stencil.odd};
  const stencils::Line& line = task.from.stride[task.axis] == 0 ? of_constant : task.stencil;
  if (line.odd) {
    kByPairs<Symmetry::kOdd>[line.pairs](task, line);
  } else if (line.centre == 0) {
    kByPairs<Symmetry::kEven>[line.pairs](task, line);
  } else {
    kByPairs<Symmetry::kCentred>[line.pairs](task, line);
  }
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, convolve, Convolve)
#endif
