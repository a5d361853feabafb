// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_TRAVERSAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_TRAVERSAL_INL
#undef MHDBENCH_TRAVERSAL_INL
#else
#define MHDBENCH_TRAVERSAL_INL
#endif

#include <algorithm>

#include "solver/kernels/real-inl.hpp"
#include "solver/mesh/loop.hpp"

/// Stencil loops must unroll completely, so that their coefficients become constants.
#define MHDBENCH_UNROLL _Pragma("GCC unroll 16")
/// Loops over a batch must not, or their code outgrows the cache.
#define MHDBENCH_NO_UNROLL _Pragma("GCC unroll 1")
#define MHDBENCH_INLINE_LAMBDA __attribute__((always_inline))

/// Defines the kernel `name` as a call to its version for the chosen instruction set.
#define MHDBENCH_EXPORT_KERNEL(Result, name, Arguments)                                     \
  namespace mhdbench::kernels {                                                             \
  HWY_EXPORT(name);                                                                         \
  Result name(const Arguments& arguments) { return HWY_DYNAMIC_DISPATCH(name)(arguments); } \
  }

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// One vector of cells in a view.
template <class T>
struct Cursor {
  T* at;
  Index component_stride;
  Index step;        ///< To the next vector of the line.
  Index sheet_step;  ///< To the same place in the next sheet.

  [[nodiscard]] HWY_INLINE Cursor shifted(Index values) const {
    return {at + values, component_stride, step, sheet_step};
  }
  [[nodiscard]] HWY_INLINE Cursor<const double> reading() const {
    return {at, component_stride, step, sheet_step};
  }
  [[nodiscard]] HWY_INLINE Cursor ahead(Index vectors) const { return shifted(vectors * step); }

  [[nodiscard]] HWY_INLINE Real operator[](int component) const {
    return load(at + component * component_stride);
  }
  [[nodiscard]] HWY_INLINE Real3 vector(int first) const {
    return {(*this)[first], (*this)[first + 1], (*this)[first + 2]};
  }
  HWY_INLINE void set(int component, Real value) const {
    store(value, at + component * component_stride);
  }
  /// A slab's rows lie scattered through a block's fields, where the processor cannot foresee them.
  HWY_INLINE void prefetch_next_sheet() const { shifted(sheet_step).prefetch(); }
  /// Into the second-level cache.
  HWY_INLINE void prefetch(int component = 0) const {
    __builtin_prefetch(at + component * component_stride, 0, 2);
  }
};

using In = Cursor<const double>;
using Out = Cursor<double>;

template <class T>
struct Walker {
  Cursor<T> cursor;  ///< At the start of the current sheet.
  Index line_step;

  [[nodiscard]] HWY_INLINE Cursor<T> line(Index index) const {
    return {cursor.at + index * line_step, cursor.component_stride, cursor.step, cursor.sheet_step};
  }
};

template <class Body, class... T>
HWY_INLINE void walk(Index sheets, Index lines, Index vectors, Body& body, Walker<T>... walkers) {
  for (Index sheet = 0; sheet < sheets; ++sheet) {
    for (Index line = 0; line < lines; ++line) body(vectors, walkers.line(line)...);
    ((walkers.cursor.at += walkers.cursor.sheet_step), ...);
  }
}

/// Calls `body(vectors, cursors...)` for every line of the loop's innermost axis, with the number
/// of vectors in the line and a cursor at its start in each view.
template <class Body, class... T>
HWY_INLINE void traverse_lines(const Loop& loop, Body body, const BasicView<T>&... views) {
  const auto [inner, middle, outer] = loop.order;
  const auto count = [&](Axis axis) {
    const Index extent = loop.box.end[axis] - loop.box.begin[axis];
    return axis == loop.lanes ? (extent + kLanes - 1) / kLanes : extent;
  };
  const auto step = [&](const auto& view, Axis axis) {
    return axis == loop.lanes ? kLanes * view.stride[axis] : view.stride[axis];
  };
  // A field that the physics lacks has a null view, which the body never reads.
  walk(count(outer), count(middle), count(inner), body,
       Walker<T>{{views.origin + mhdbench::dot(loop.box.begin, views.stride),
                  views.component_stride, step(views, inner), step(views, outer)},
                 step(views, middle)}...);
}

/// Calls `body` with a cursor into each view, for every vector of the loop.
template <class Body, class... T>
HWY_INLINE void traverse(const Loop& loop, Body body, const BasicView<T>&... views) {
  traverse_lines(
      loop,
      [&](Index vectors, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        for (Index i = 0; i < vectors; ++i) {
          body(cursors...);
          ((cursors.at += cursors.step), ...);
        }
      },
      views...);
}

/// The same for a loop along the lanes, with first the mask of the lanes that lie inside its box.
template <class Body, class... T>
HWY_INLINE void traverse_exactly(const Loop& loop, Body body, const BasicView<T>&... views) {
  const Index width = loop.box.extent()[loop.lanes];
  Index remaining = width;
  traverse(
      loop,
      [&](Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        body(hn::FirstN(Tag{}, std::min(remaining, kLanes)), cursors...);
        remaining = remaining > kLanes ? remaining - kLanes : width;
      },
      views...);
}

/// Calls `body(count, cursors...)` for each piece of a line, of up to `Batch` vectors.
template <Index Batch, class Body, class... T>
HWY_INLINE void traverse_batches(const Loop& loop, Body body, const BasicView<T>&... views) {
  traverse_lines(
      loop,
      [&](Index vectors, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        for (Index i = 0; i < vectors; i += Batch) {
          body(Batch == 1 ? 1 : std::min(Batch, vectors - i), cursors...);
          ((cursors.at += Batch * cursors.step), ...);
        }
      },
      views...);
}

/// Moves each lane up by `Count`, and the last ones to the front.
template <Index Count>
HWY_INLINE Real rotated(Real values) {
  const hn::RebindToSigned<Tag> indices;
  const auto source = hn::And(hn::Iota(indices, kLanes - Count), hn::Set(indices, kLanes - 1));
  return hn::TableLookupLanes(values.lanes, hn::IndicesFromVec(Tag{}, source));
}

/// The values `Count` cells earlier along the lanes, given the vector that comes before.
template <Index Count>
HWY_INLINE Real lanes_earlier(Real values, Real before) {
#if HWY_TARGET == HWY_AVX2
  // Filters wait on a chain of these, and AVX2 moves halves much sooner than arbitrary lanes.
  const auto two_earlier = hn::ConcatLowerUpper(Tag{}, values.lanes, before.lanes);
  if constexpr (Count == 1) return hn::CombineShiftRightLanes<1>(Tag{}, values.lanes, two_earlier);
  if constexpr (Count == 2) return two_earlier;
  if constexpr (Count == 3) return hn::CombineShiftRightLanes<1>(Tag{}, two_earlier, before.lanes);
#endif
  return rotated<Count>(
      hn::IfThenElse(hn::FirstN(Tag{}, kLanes - Count), values.lanes, before.lanes));
}

/// Takes a sweep's values at these interfaces and returns those from one interface earlier.
/// `carry` points into a view that is collapsed along the swept axis.
HWY_INLINE Real hand_on(Real values, double* carry, bool along_lanes) {
  if (!along_lanes) {
    const Real earlier = load(carry);
    store(values, carry);
    return earlier;
  }
  const Real moved = rotated<1>(values);
  const Real earlier = hn::IfThenElse(hn::FirstN(Tag{}, 1), Real(*carry).lanes, moved.lanes);
  *carry = hn::GetLane(moved.lanes);
  return earlier;
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
