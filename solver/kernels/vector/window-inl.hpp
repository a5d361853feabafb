// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_VECTOR_WINDOW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_VECTOR_WINDOW_INL
#undef MHDBENCH_VECTOR_WINDOW_INL
#else
#define MHDBENCH_VECTOR_WINDOW_INL
#endif

#include <utility>

#include "solver/kernels/vector/traversal-inl.hpp"

/// Loads windows: the consecutive values that a linear stencil reads. Such stencils do little
/// arithmetic on each value, so their speed is limited by their loads.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// If a stencil does not run along the lanes, this many neighbouring results share one window.
inline constexpr int kResultsPerWindow = 4;

/// The offset of cell `index` from cell `origin`. If `period` is not 0, the cell is replaced by its
/// periodic image.
HWY_INLINE Index offset_of(Index index, Index origin, Index period, Index stride) {
  while (period > 0 && index < 0) index += period;
  while (period > 0 && index >= period) index -= period;
  return (index - origin) * stride;
}

template <int Size>
HWY_INLINE std::array<Real, Size> window_across(const double* at, const Index* offsets) {
  std::array<Real, Size> window;
  MHDBENCH_UNROLL
  for (int i = 0; i < Size; ++i) window[i] = load(at + offsets[i]);
  return window;
}

/// Loads the vector that starts `Cells` cells from `at`. An AVX-512 vector is as long as a cache
/// line, so an unaligned load would touch two lines, and a shuffle is cheaper.
template <int Cells>
HWY_INLINE Real shifted_along_lanes(const double* at) {
#if HWY_TARGET <= HWY_AVX3 && HWY_ARCH_X86
  if constexpr (Cells != 0) {
    const double* lower = at - (Cells < 0 ? kLanes : 0);
    const auto bits = [](const double* from) MHDBENCH_INLINE_LAMBDA {
      return _mm512_castpd_si512(load(from).lanes.raw);
    };
    return hn::Vec<Tag>{_mm512_castsi512_pd(_mm512_maskz_alignr_epi64(
        0xFF, bits(lower + kLanes), bits(lower), (Cells + kLanes) % kLanes))};
  }
#endif
  return load(at + Cells);
}

template <int First, int... Offsets>
HWY_INLINE auto window_along_lanes(const double* at,
                                   std::integer_sequence<int, Offsets...> /*offsets*/) {
  return std::array<Real, sizeof...(Offsets)>{shifted_along_lanes<First + Offsets>(at)...};
}

/// Loads `Size` cells along the lanes, from offset `First` on. It may read a whole vector to either
/// side.
template <int First, int Size>
HWY_INLINE std::array<Real, Size> window_along_lanes(const double* at) {
  return window_along_lanes<First>(at, std::make_integer_sequence<int, Size>{});
}

/// Computes `groups` groups of `Count` results each, from index `start` on. All groups must read
/// their windows at the same offsets.
template <int Size, int Count, class Body, class... T>
HWY_INLINE void traverse_groups(const Loop& loop, const Reading& from, Index start, Index groups,
                                const Body& body, const BasicView<T>&... views) {
  const Axis axis = from.axis;
  std::array<Index, Size + Count - 1> offsets{};
  for (int i = 0; i < Size + Count - 1; ++i)
    offsets[i] = offset_of(start + from.first + i, start, from.period, from.field.stride[axis]);
  const auto grouped = [&](auto view) {
    view = view.shifted(axis, start);
    view.stride[axis] *= Count;
    return view;
  };
  traverse(
      loop.with(axis, 0, groups),
      [=](In cells, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        const auto window = window_across<Size + Count - 1>(cells.at, offsets.data());
        MHDBENCH_UNROLL
        for (int i = 0; i < Count; ++i)
          body(&window[i], cursors.shifted(i * views.stride[axis])...);
      },
      grouped(from.field), grouped(views)...);
}

/// Calls `body(window, cursors...)` for every vector of the loop, with the `Size` values that its
/// stencil reads.
template <int Size, class Body, class... T>
HWY_INLINE void traverse_windows(const Loop& loop, const Reading& from, const Body body,
                                 const BasicView<T>&... views) {
  if (from.axis == loop.lanes && from.field.stride[from.axis] != 0) {
    constexpr int kBefore = (Size - 1) / 2;
    traverse(
        loop,
        [=](In cells, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
          body(window_along_lanes<-kBefore, Size>(cells.at).data(), cursors...);
        },
        from.field.shifted(from.axis, from.first + kBefore), views...);
    return;
  }
  const Index end = loop.box.end[from.axis];
  // Up to this result, no window reaches beyond the period.
  const Index plain_end =
      from.period > 0 ? std::min(end, from.period - from.first - Size + 1) : end;
  Index start = loop.box.begin[from.axis];
  while (start + kResultsPerWindow <= end) {
    const bool plain = from.period == 0 || start + from.first >= 0;
    const Index groups = std::max<Index>(plain ? (plain_end - start) / kResultsPerWindow : 1, 1);
    traverse_groups<Size, kResultsPerWindow>(loop, from, start, groups, body, views...);
    start += kResultsPerWindow * groups;
  }
  for (; start < end; ++start) traverse_groups<Size, 1>(loop, from, start, 1, body, views...);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
