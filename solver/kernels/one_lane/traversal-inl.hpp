#pragma once

#ifdef __CUDACC__
#include "solver/kernels/one_lane/launch_cuda-inl.hpp"
#else
#include "solver/kernels/one_lane/launch_shuffled-inl.hpp"
#endif

/// The traversals of ../traversal-inl.hpp, with a thread for each cell or strip of cells.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

template <class Body>
struct EachCell {
  Body body;

  template <class... Cursors>
  HWY_INLINE void operator()(const Thread& /*thread*/, Cursors... cursors) const {
    body(cursors...);
  }
};

template <class Body, class... T>
void traverse(const Loop& loop, const Body& body, const BasicView<T>&... views) {
  const Threads threads(loop);
  launch(threads.count(), EachCell<Body>{body}, threads.walker(views)...);
}

template <class Body, class... T>
void traverse_cells(const Loop& loop, const Body& body, const BasicView<T>&... views) {
  traverse(loop, body, views...);
}

/// Holds the values that a thread has computed at the previous interface.
struct Carry {
  Real* held;
  bool run_up;

  [[nodiscard]] HWY_INLINE Real hand_on(Index /*i*/, int component, Real value) const {
    const Real earlier = held[component];
    held[component] = value;
    return earlier;
  }

  /// Whether the interface belongs to another thread, and is visited only to fill the carry. The
  /// body then calls hand_on(), and writes nothing.
  [[nodiscard]] HWY_INLINE bool is_run_up() const { return run_up; }
};

/// Each thread sweeps `strip` consecutive interfaces, and starts one early to fill its carry.
template <class Body>
struct EachStrip {
  Body body;
  int strip_axis;
  int strip;
  int interfaces;

  template <class... Cursors>
  HWY_INLINE void operator()(const Thread& thread, Cursors... cursors) const {
    const int left = interfaces - strip * (strip_axis == 0   ? thread[0]
                                           : strip_axis == 1 ? thread[1]
                                                             : thread[2]);
    const int count = left < strip ? left : strip;
    std::array<Real, 2> held{};
    MHDBENCH_NO_UNROLL
    for (int i = -1; i < count; ++i) body(1, Carry{held.data(), i < 0}, cursors.ahead(i)...);
  }
};

template <Index Batch, class Body, class... T>
void traverse_sweep(const Loop& loop, Axis axis, View /*carries*/, const Body& body,
                    const BasicView<T>&... views) {
  // Along the rows, long strips would scatter the loads of neighbouring threads.
  const int strip = axis == loop.lanes ? 2 : 8;
  const Threads threads(loop, axis, strip);
  launch(
      threads.count(),
      EachStrip<Body>{body, threads.strip_axis(), strip, static_cast<int>(loop.box.extent()[axis])},
      threads.walker(views)...);
}

template <int Size>
HWY_INLINE std::array<Real, Size> window_from(In first) {
  std::array<Real, Size> window;
  MHDBENCH_UNROLL
  for (int i = 0; i < Size; ++i) window[i] = first.ahead(i)[0];
  return window;
}

template <int Size, class Body>
struct EachWindow {
  Body body;

  template <class... Cursors>
  HWY_INLINE void operator()(const Thread& /*thread*/, In first, Cursors... cursors) const {
    body(window_from<Size>(first).data(), cursors...);
  }
};

/// On one lane, Block::period() is 0 for every active axis, so stencils read halos.
template <int Size, class Body, class... T>
void traverse_windows(const Loop& loop, const Reading& from, const Body& body,
                      const BasicView<T>&... views) {
  const Threads threads(loop, from.axis);
  launch(threads.count(), EachWindow<Size, Body>{body},
         threads.walker(from.field.shifted(from.axis, from.first)), threads.walker(views)...);
}

template <class Body>
struct EachFace {
  Body body;
  FaceReading from;

  template <int R>
  HWY_INLINE void interpolate(In first, Interfaces& face) const {
    if (from.radius != R) return;
    MHDBENCH_UNROLL
    for (int variable = 0; variable < kFaceVariables; ++variable) {
      if (from.origins[variable] == nullptr) continue;
      const In cell = first.shifted(from.origins[variable] - from.first.origin);
      face[variable] = from.interface<R>(window_from<2 * R + 2>(cell.ahead(-R - 1)).data());
    }
  }

  template <class... Cursors>
  HWY_INLINE void operator()(const Thread& /*thread*/, In first, Cursors... cursors) const {
    Interfaces face{};
    interpolate<1>(first, face);
    interpolate<2>(first, face);
    interpolate<3>(first, face);
    interpolate<4>(first, face);
    interpolate<5>(first, face);
    body(face, cursors...);
  }
};

template <class Body, class... T>
void traverse_faces(const Loop& loop, const FaceReading& from, const Body& body,
                    const BasicView<T>&... views) {
  const Threads threads(loop, from.axis);
  launch(threads.count(), EachFace<Body>{body, from}, threads.walker(from.first),
         threads.walker(views)...);
}

/// Each thread computes its own result from scratch. The compiler drops the unused partial sums.
template <class Filter, class Body>
struct EachFiltered {
  Body body;
  Filter filter;
  Index line_stride;

  HWY_INLINE void operator()(const Thread& /*thread*/, In from, Out to) const {
    constexpr int kReach = Filter::kReach;
    Real sum = filter.partial_sums(from.at - kReach * line_stride)[kReach];
    MHDBENCH_UNROLL
    for (int a = 1 - kReach; a <= kReach; ++a)
      sum = sum + filter.partial_sums(from.at + a * line_stride)[a < 0 ? -a : a];
    body(sum, to);
  }
};

template <class Filter, class Body>
void traverse_filtered(const Loop& loop, const Filter& filter, const Body& body, ConstView from,
                       View to) {
  const Threads threads(loop, loop.order[2]);
  launch(threads.count(), EachFiltered<Filter, Body>{body, filter, from.stride[loop.order[0]]},
         threads.walker(from), threads.walker(to));
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
