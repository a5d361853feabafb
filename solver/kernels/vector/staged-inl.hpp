// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_VECTOR_STAGED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_VECTOR_STAGED_INL
#undef MHDBENCH_VECTOR_STAGED_INL
#else
#define MHDBENCH_VECTOR_STAGED_INL
#endif

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/transform.hpp"
#include "solver/kernels/vector/sweep-inl.hpp"
#include "solver/kernels/vector/window-inl.hpp"

/// The traversals that have several stages. A GPU gains from knowing them all, and the host just
/// takes them in turn.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Calls `body(load(cursors...), cursors...)`.
template <class Load, class Body, class... T>
HWY_INLINE void traverse_loaded(const Loop& loop, Load load, Body body,
                                const BasicView<T>&... views) {
  traverse(
      loop,
      [=](Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA { body(load(cursors...), cursors...); },
      views...);
}

/// Calls the body for the vectors in which `test(cursors...)` holds in any lane. A `Heavy` body
/// needs all of a GPU's registers.
template <bool Heavy = false, class Test, class Body, class... T>
HWY_INLINE void traverse_where(const Loop& loop, Test test, Body body,
                               const BasicView<T>&... views) {
  traverse(
      loop,
      [=](Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        if (any(test(cursors...))) body(cursors...);
      },
      views...);
}

/// Calls `plan(visit)`. Each call `visit(component, axis, body)` then calls `body(window,
/// cursors...)` with the `Size` values of one of the fields around each cell. A body may write only
/// to its own cell, and not to the fields.
template <int Size, class Plan, class... T>
HWY_INLINE void traverse_stars(const Loop& loop, ConstView fields, int /*components*/,
                               const Index3& periods, const Plan& plan,
                               const BasicView<T>&... views) {
  plan([&](int component, int axis, const auto body) {
    const Axis outer = loop.order[2];
    traverse_windows<Size>(
        loop, {fields[component], kAxes[axis], -Size / 2, periods[axis]},
        [=](const Real* window, In upcoming, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
          upcoming.prefetch();
          body(window, cursors...);
        },
        fields[component].shifted(outer, axis == outer ? 8 : 4), views...);
  });
}

/// Calls `body(load(cursors...), results, cursors...)`.
template <class Load, class Body, class... T>
HWY_INLINE void traverse_convolved(const Loop& loop, const std::array<Convolve, 2>& stencils,
                                   Load load, Body body, const BasicView<T>&... views) {
  for (const Convolve& stencil : stencils) kernels::convolve(stencil);
  traverse(
      loop,
      [=](In first, In second, Cursor<T>... cursors)
          MHDBENCH_INLINE_LAMBDA { body(load(cursors...), {first[0], second[0]}, cursors...); },
      ConstView(stencils[0].to), ConstView(stencils[1].to), views...);
}

/// The transformation applies to the first three views, which have the given numbers of components.
/// The host's callers have made it already.
template <class Body, class... T>
HWY_INLINE void traverse_at_points(const Loop& loop, const FaceTransformation& /*made*/,
                                   const std::array<int, 3>& /*components*/, Body body,
                                   const BasicView<T>&... views) {
  traverse(loop, body, views...);
}

/// The transformation applies to `faces`. The host's callers have made it already.
template <class Body>
HWY_INLINE void traverse_averages(const Loop& loop, Axis axis, const FaceTransformation& /*made*/,
                                  View carries, bool /*reads_cells*/, Body body, ConstView faces,
                                  View cells) {
  traverse_sweep<1>(loop, axis, carries, body, faces, cells);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
