// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_VECTOR_TRAVERSAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_VECTOR_TRAVERSAL_INL
#undef MHDBENCH_VECTOR_TRAVERSAL_INL
#else
#define MHDBENCH_VECTOR_TRAVERSAL_INL
#endif

#include <algorithm>

#include "solver/kernels/cursor-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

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
template <Index Lanes = kLanes, class Body, class... T>
HWY_INLINE void traverse_lines(const Loop& loop, Body body, const BasicView<T>&... views) {
  const auto [inner, middle, outer] = loop.order;
  const auto count = [&](Axis axis) {
    const Index extent = loop.box.end[axis] - loop.box.begin[axis];
    return axis == loop.lanes ? (extent + Lanes - 1) / Lanes : extent;
  };
  const auto step = [&](const auto& view, Axis axis) {
    return axis == loop.lanes ? Lanes * view.stride[axis] : view.stride[axis];
  };
  // A field that the physics lacks has a null view, which the body never reads.
  walk(count(outer), count(middle), count(inner), body,
       Walker<T>{{views.origin + mhdbench::dot(loop.box.begin, views.stride),
                  views.component_stride, step(views, inner), step(views, outer)},
                 step(views, middle)}...);
}

/// Calls `body` with a cursor into each view, for every vector of the loop.
template <Index Lanes = kLanes, class Body, class... T>
HWY_INLINE void traverse(const Loop& loop, Body body, const BasicView<T>&... views) {
  traverse_lines<Lanes>(
      loop,
      [&](Index vectors, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        for (Index i = 0; i < vectors; ++i) {
          body(cursors...);
          ((cursors.at += cursors.step), ...);
        }
      },
      views...);
}

/// Traverses a loop whose innermost axis lies along the lanes. The body's first argument is the
/// mask of the lanes that lie inside the box.
template <class Body, class... T>
HWY_INLINE void traverse_exactly(const Loop& loop, Body body, const BasicView<T>&... views) {
  const Index width = loop.box.extent()[loop.lanes];
  Index remaining = width;
  traverse(
      loop,
      [&](Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        body(first_lanes(std::min(remaining, kLanes)), cursors...);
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

/// Calls `body` for every single cell of the loop.
template <class Body, class... T>
HWY_INLINE void traverse_cells(Loop loop, Body body, const BasicView<T>&... views) {
  for (const int other : {1, 2}) {
    if (loop.box.extent()[loop.order[0]] == 1) std::swap(loop.order[0], loop.order[other]);
  }
  traverse<1>(loop, body, views...);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
