// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_VECTOR_REDUCTION_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_VECTOR_REDUCTION_INL
#undef MHDBENCH_VECTOR_REDUCTION_INL
#else
#define MHDBENCH_VECTOR_REDUCTION_INL
#endif

#include "solver/kernels/fixed_point_sum.hpp"
#include "solver/kernels/vector/traversal-inl.hpp"

/// The loops of these reductions must run along the lanes.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Returns the maximum over the cells of each of the `N` values that `body(cursors...)` returns,
/// but at least zero. NaNs are ignored.
template <std::size_t N, class Body, class... T>
HWY_INLINE std::array<double, N> largest_of(const Loop& loop, Body body,
                                            const BasicView<T>&... views) {
  std::array<Real, N> largest;
  for (Real& value : largest) value = 0.0;
  traverse_exactly(
      loop,
      [&](Mask inside, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        const std::array<Real, N> values = body(cursors...);
        MHDBENCH_UNROLL
        for (std::size_t i = 0; i < N; ++i)
          assign(largest[i], select(inside && values[i] > largest[i], values[i], largest[i]));
      },
      views...);
  std::array<double, N> result{};
  for (std::size_t i = 0; i < N; ++i)
    result[i] = hn::GetLane(hn::MaxOfLanes(Tag{}, largest[i].lanes));
  return result;
}

/// Counts the cells in each of the `N` masks that `body(inside, cursors...)` returns. `inside` is
/// the mask of the lanes that lie in the loop's box.
template <std::size_t N, class Body, class... T>
HWY_INLINE std::array<std::uint64_t, N> count_of(const Loop& loop, Body body,
                                                 const BasicView<T>&... views) {
  std::array<std::uint64_t, N> counts{};
  traverse_exactly(
      loop,
      [&](Mask inside, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        const std::array<Mask, N> masks = body(inside, cursors...);
        MHDBENCH_UNROLL
        for (std::size_t i = 0; i < N; ++i)
          counts[i] += hn::CountTrue(Tag{}, (inside && masks[i]).lanes);
      },
      views...);
  return counts;
}

/// Sums what `body(cursors...)` returns, without rounding.
template <class Body, class... T>
HWY_INLINE FixedPointSum exact_sum_of(const Loop& loop, Body body, const BasicView<T>&... views) {
  FixedPointSum sum;
  traverse_exactly(
      loop,
      [&](Mask inside, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        std::array<double, kLanes> terms;
        store(select(inside, body(cursors...), 0.0), terms.data());
        for (const double term : terms) sum.add(term);
      },
      views...);
  return sum;
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
