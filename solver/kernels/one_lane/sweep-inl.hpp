#pragma once

#include "solver/kernels/one_lane/traversal-inl.hpp"

/// traverse_sweep() on one lane.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Passes values from one interface to the next: within a thread, or along the lanes from thread to
/// thread.
struct Carry {
  Real* held;
  bool run_up;
  bool along_lanes = false;

  [[nodiscard]] HWY_INLINE Real hand_on(Index /*i*/, int component, Real value) const {
    if (along_lanes) return from_previous_lane(value, held[component]);
    const Real earlier = held[component];
    held[component] = value;
    return earlier;
  }

  /// Whether the interface belongs to another thread, and is visited only to fill the carry. The
  /// body then makes all its calls of hand_on(), and writes nothing.
  [[nodiscard]] HWY_INLINE bool is_run_up() const { return run_up; }
};

/// Each thread takes a strip of interfaces along the second axis. If the sweep runs along the
/// strip, the thread starts one early to fill its carry. If it runs along the rows, then each row
/// starts one early, and so does each warp. The rows of threads lie end to end, so that a row of
/// any length fills its warps.
template <class Body, class... T>
struct EachInterface : TeamWork<256, 3> {
  Body body;
  Cell begin;
  int end;  ///< Along the second axis.
  Numbering threads;
  int strip;
  bool along_lanes;
  Walkers<T...> walkers;

  HWY_INLINE void operator()(const Team& team, const Tiles& /*tiles*/) const {
    std::array<std::array<Real, 2>, kHeldCarries> held{};
    team.for_each_lane([&](int thread) MHDBENCH_INLINE_LAMBDA {
      const int number = team.corner[0] + thread - (along_lanes ? thread / kWarpThreads : 0);
      const bool spare = number >= threads.count();
      if (spare && !along_lanes) return;
      const Cell place = threads[spare ? 0 : number];
      const bool run_up = along_lanes && (spare || place[0] == 0 || thread % kWarpThreads == 0);
      const int first = begin[1] + place[1] * strip;
      // Along the rows, all threads of a warp must make the same number of calls.
      const int last = along_lanes || first + strip < end ? first + strip : end;
      MHDBENCH_NO_UNROLL
      for (int row = along_lanes ? first : first - 1; row < last; ++row) {
        const Carry carry{held[along_lanes ? (row - first) % kHeldCarries : 0].data(),
                          run_up || row < first || row >= end, along_lanes};
        walkers.visit({{begin[0] + place[0], row < end ? row : first, team.corner[2]}}, body, 1,
                      carry);
      }
    });
  }
};

template <Index Batch, class Body, class... T>
void traverse_sweep(const Loop& loop, Axis axis, View /*carries*/, const Body& body,
                    const BasicView<T>&... views) {
  using Work = EachInterface<Body, T...>;
  const Axes axes = axes_of(loop, axis);
  Cell begin = along_axes(axes, loop.box.begin);
  const Cell end = along_axes(axes, loop.box.end);
  if (std::ranges::min(end - begin) <= 0) return;
  const bool along_lanes = axis == loop.lanes;
  if (along_lanes) --begin[0];
  // Long strips repeat less work, but a small grid must still have enough threads.
  const int longest = along_lanes ? kStrip : std::clamp(product(end - begin) >> 18, kStrip, 12);
  const int strips = pieces_in(end[1] - begin[1], longest);
  const Numbering threads(Cell{{end[0] - begin[0], strips, 1}});
  const int repeated = along_lanes ? Work::kThreads / kWarpThreads : 0;
  launch(Tiles({{0, 0, begin[2]}}, {{threads.count(), 1, end[2]}},
               {{Work::kThreads - repeated, 1, 1}}),
         Work{{},
              body,
              begin,
              end[1],
              threads,
              pieces_in(end[1] - begin[1], strips),
              along_lanes,
              Walkers<T...>(axes, views...)});
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
