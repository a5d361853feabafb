#pragma once

#include "solver/kernels/fixed_point_sum.hpp"
#include "solver/kernels/one_lane/traversal-inl.hpp"

/// The reductions of ../traversal-inl.hpp. Each thread ends with words of 64 bits, which combine in
/// any order.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

template <class Reduction, class... T>
struct OverCells : Reduction {
  Walkers<T...> walkers;

  HWY_INLINE void operator()(typename Reduction::Result& result, const Cell& cell) const {
    walkers.visit(cell, static_cast<const Reduction&>(*this), result);
  }
};

template <class Reduction, class... T>
typename Reduction::Words reduce(const Loop& loop, const Reduction& reduction,
                                 const BasicView<T>&... views) {
  const Axes axes = axes_of(loop, loop.lanes);
  launch_waiting_jobs();
  return launch_reduction(
      Numbering(along_axes(axes, overlap(loop.box, loop.box).extent())),
      OverCells<Reduction, T...>{reduction, Walkers<T...>(axes, views.shifted(loop.box.begin)...)});
}

/// Keeps each maximum as its bits, since doubles that are not negative have the same order as their
/// bits.
template <std::size_t N, class Body>
struct LargestValues {
  using Words = std::array<std::uint64_t, N>;
  using Result = Words;
  static constexpr Combination kCombination = Combination::kLargest;
  static HWY_INLINE std::uint64_t word(const Result& result, std::size_t i) { return result[i]; }

  Body body;

  template <class... Cursors>
  HWY_INLINE void operator()(Result& largest, Cursors... cursors) const {
    const std::array<Real, N> values = body(cursors...);
    MHDBENCH_UNROLL
    for (std::size_t i = 0; i < N; ++i)
      largest[i] = bits_of(max(values[i], std::bit_cast<Real>(largest[i])));
  }
};

template <std::size_t N, class Body, class... T>
std::array<double, N> largest_of(const Loop& loop, const Body& body, const BasicView<T>&... views) {
  return std::bit_cast<std::array<double, N>>(reduce(loop, LargestValues<N, Body>{body}, views...));
}

template <std::size_t N, class Body>
struct Counts {
  using Words = std::array<std::uint64_t, N>;
  using Result = Words;
  static constexpr Combination kCombination = Combination::kSum;
  static HWY_INLINE std::uint64_t word(const Result& result, std::size_t i) { return result[i]; }

  Body body;

  template <class... Cursors>
  HWY_INLINE void operator()(Result& counts, Cursors... cursors) const {
    const std::array<Mask, N> masks = body(true, cursors...);
    MHDBENCH_UNROLL
    for (std::size_t i = 0; i < N; ++i) counts[i] += masks[i] ? 1 : 0;
  }
};

template <std::size_t N, class Body, class... T>
std::array<std::uint64_t, N> count_of(const Loop& loop, const Body& body,
                                      const BasicView<T>&... views) {
  return reduce(loop, Counts<N, Body>{body}, views...);
}

template <class Body>
struct ExactTotal {
  using Words = FixedPointSum::Words;
  using Result = FixedPointSum;
  static constexpr Combination kCombination = Combination::kSum;
  static HWY_INLINE std::uint64_t word(const Result& result, std::size_t i) {
    return result.uncarried_word(i);
  }

  Body body;

  template <class... Cursors>
  HWY_INLINE void operator()(Result& sum, Cursors... cursors) const {
    sum.add_uncarried(body(cursors...));
  }
};

template <class Body, class... T>
FixedPointSum exact_sum_of(const Loop& loop, const Body& body, const BasicView<T>&... views) {
  return FixedPointSum(reduce(loop, ExactTotal<Body>{body}, views...));
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
