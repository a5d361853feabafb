#pragma once

#ifdef __CUDACC__
#include "solver/kernels/one_lane/launch_cuda-inl.hpp"
#else
#include "solver/kernels/one_lane/launch_shuffled-inl.hpp"
#endif

/// The traversals of ../traversal-inl.hpp in which the threads share no memory.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// The base of a Job's work. A team has `Threads` threads, and the compiler limits their registers
/// so that a multiprocessor can hold `TeamsAtOnce` teams. Up to `MostJobs` jobs share a launch.
template <int Threads = 256, int TeamsAtOnce = 2, int MostJobs = 8>
struct TeamWork {
  static constexpr int kThreads = Threads;
  static constexpr int kTeamsAtOnce = TeamsAtOnce;
  static constexpr int kMostJobs = MostJobs;
};

/// Has a team call `work(team, tiles)` for each tile. It returns before they have run.
template <class Work>
void launch(const Tiles& tiles, const Work& work, int shared_values = 0) {
  if (tiles.count() == 0) return;
  const Job<Work> job{tiles, shared_values, work};
  submit(launch_jobs<Work>, std::as_bytes(std::span(&job, 1)));
}

/// Arranges up to 256 threads in a box of `extent`. They are one warp wide, unless the box is too
/// thin along the other axes to fill the team.
inline Numbering threads_for(const Cell& extent) {
  const auto up_to = [&](int axis, int most) {
    return std::min(static_cast<int>(std::bit_ceil(static_cast<unsigned>(extent[axis]))), most);
  };
  Cell size{{up_to(0, kWarpThreads)}};
  size[1] = up_to(1, 256 / size[0]);
  size[2] = up_to(2, 256 / (size[0] * size[1]));
  size[0] = up_to(0, 256 / (size[1] * size[2]));
  return Numbering(size);
}

/// A body with many views runs alone, since the arguments of one job among several cost registers.
template <class Body, class... T>
struct EachCell : TeamWork<256, 2, (sizeof...(T) > 5 ? 1 : 8)> {
  Body body;
  Numbering threads;
  Walkers<T...> walkers;

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    team.for_each_thread([&](int thread) MHDBENCH_INLINE_LAMBDA {
      const Cell cell = team.corner + threads[thread];
      if (thread < threads.count() && tiles.holds(cell)) walkers.visit(cell, body);
    });
  }
};

template <class Body, class... T>
void traverse(const Loop& loop, const Body& body, const BasicView<T>&... views) {
  const Axes axes = axes_of(loop, loop.lanes);
  const Numbering threads = threads_for(along_axes(axes, loop.box.extent()));
  launch(Tiles(loop.box, axes, threads.size),
         EachCell<Body, T...>{{}, body, threads, Walkers<T...>(axes, views...)});
}

/// The number of consecutive cells along the second axis that a thread takes, where it takes a
/// strip. Their loads are under way together.
inline constexpr int kStrip = 4;

/// The threads of a team whose threads take strips, and their tiles.
struct Strips {
  using Cells = std::array<Cell, kStrip>;

  Strips(const Box& box, const Axes& axes) : threads(threads_for(count(box, axes))) {}

  [[nodiscard]] Tiles tiles(const Box& box, const Axes& axes, int band = Tiles::kOneBand) const {
    return {box, axes, {{threads.size[0], threads.size[1] * kStrip, threads.size[2]}}, band};
  }

  /// Calls `work(cells, count)` in each thread. The first `count` cells lie in the box, and the
  /// others repeat the last of those.
  template <class Work>
  HWY_INLINE void for_each(const Team& team, const Tiles& tiles, Work work) const {
    team.for_each_thread([&](int thread) MHDBENCH_INLINE_LAMBDA {
      const Cell place = threads[thread];
      const Cell first = team.corner + Cell{{place[0], place[1] * kStrip, place[2]}};
      if (thread >= threads.count() || !tiles.holds(first)) return;
      const int count = first[1] + kStrip < tiles.end[1] ? kStrip : tiles.end[1] - first[1];
      Cells cells;
      MHDBENCH_UNROLL_ON_GPU
      for (int i = 0; i < kStrip; ++i) cells[i] = first + Cell{{0, i < count ? i : count - 1, 0}};
      work(cells, count);
    });
  }

  Numbering threads;

 private:
  static Cell count(const Box& box, const Axes& axes) {
    const Cell cells = along_axes(axes, box.extent());
    return {{cells[0], pieces_in(cells[1], kStrip), cells[2]}};
  }
};

template <class Load, class Body, class... T>
struct EachLoaded : TeamWork<256, 3> {
  Load load;
  Body body;
  Strips strips;
  Walkers<T...> walkers;

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    strips.for_each(team, tiles, [&](const auto& cells, int count) MHDBENCH_INLINE_LAMBDA {
      std::array<decltype(walkers.visit(cells[0], load)), kStrip> loaded;
      MHDBENCH_UNROLL_ON_GPU
      for (int i = 0; i < kStrip; ++i) loaded[i] = walkers.visit(cells[i], load);
      MHDBENCH_UNROLL_ON_GPU
      for (int i = 0; i < kStrip; ++i) {
        if (i < count) walkers.visit(cells[i], body, loaded[i]);
      }
    });
  }
};

template <class Load, class Body, class... T>
void traverse_loaded(const Loop& loop, const Load& load, const Body& body,
                     const BasicView<T>&... views) {
  const Axes axes = axes_of(loop, loop.lanes);
  const Strips strips(loop.box, axes);
  launch(strips.tiles(loop.box, axes),
         EachLoaded<Load, Body, T...>{{}, load, body, strips, Walkers<T...>(axes, views...)});
}

template <class Body, class... T>
struct EachCellOfStrip : TeamWork<256, 3> {
  Body body;
  Strips strips;
  Walkers<T...> walkers;

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    strips.for_each(team, tiles, [&](const Strips::Cells& cells, int count) MHDBENCH_INLINE_LAMBDA {
      MHDBENCH_NO_UNROLL
      for (int i = 0; i < count; ++i) walkers.visit(cells[0] + Cell{{0, i, 0}}, body);
    });
  }
};

/// These bodies do too little to give each cell a thread.
template <class Body, class... T>
void traverse_cells(const Loop& loop, const Body& body, const BasicView<T>&... views) {
  const Axes axes = axes_of(loop, loop.lanes);
  const Strips strips(loop.box, axes);
  launch(strips.tiles(loop.box, axes),
         EachCellOfStrip<Body, T...>{{}, body, strips, Walkers<T...>(axes, views...)});
}

/// The team tests a large tile, and then shares out the few cells that pass.
template <bool Heavy, class Test, class Body, class... T>
struct EachChosen : TeamWork<128, Heavy ? 2 : 6, 3> {
  static constexpr int kTestsAThread = 256 * kStrip / 128;

  Test test;
  Body body;
  Numbering cells;
  Walkers<T...> walkers;

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    team.for_each_chosen<128, kTestsAThread>(
        [&](int item) MHDBENCH_INLINE_LAMBDA {
          const Cell cell = team.corner + cells[item];
          const bool inside = (item < cells.count()) & tiles.holds(cell);
          return inside & walkers.visit(inside ? cell : team.corner, test);
        },
        [&](int item) MHDBENCH_INLINE_LAMBDA { walkers.visit(team.corner + cells[item], body); });
  }
};

template <bool Heavy = false, class Test, class Body, class... T>
void traverse_where(const Loop& loop, const Test& test, const Body& body,
                    const BasicView<T>&... views) {
  const Axes axes = axes_of(loop, loop.lanes);
  const Strips strips(loop.box, axes);
  const Tiles tiles = strips.tiles(loop.box, axes);
  launch(tiles, EachChosen<Heavy, Test, Body, T...>{
                    {}, test, body, Numbering(tiles.size), Walkers<T...>(axes, views...)});
}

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

template <int Count>
HWY_INLINE std::array<Real, Count> inputs_at(const double* origin,
                                             const std::array<int, Count>& offsets) {
  std::array<Real, Count> values;
  MHDBENCH_UNROLL_ON_GPU
  for (int i = 0; i < Count; ++i) values[i] = load_input(origin, offsets[i]);
  return values;
}

/// Calls `visit(cell, window)` for the first `count` cells of a strip. The window of its first cell
/// starts at index `first`. If the stencil runs along the strip, the cells share their loads.
template <int Size, bool AlongStrip, class Visit>
HWY_INLINE void for_each_window(const Walker<const double>& field, int component,
                                const Images& images, int first, const Strips::Cells& cells,
                                int count, Visit visit) {
  constexpr int kReads = AlongStrip ? Size + kStrip - 1 : Size;
  const auto offsets = images.offsets<kReads>(first);
  std::array<Real, kReads> values;
  MHDBENCH_UNROLL_ON_GPU
  for (int i = 0; i < kStrip; ++i) {
    if (!AlongStrip || i == 0)
      values = inputs_at<kReads>(&field.at(cells[i]).value(component), offsets);
    if (i < count) visit(cells[i], &values[AlongStrip ? i : 0]);
  }
}

template <int Size, bool AlongLanes, class Body, class... T>
struct EachWindow : TeamWork<256, 3> {
  Body body;
  Strips strips;
  Walker<const double> field;  ///< Collapsed along the stencil's axis.
  Images images;
  int first;
  Walkers<T...> walkers;

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    strips.for_each(team, tiles, [&](const auto& cells, int count) MHDBENCH_INLINE_LAMBDA {
      MHDBENCH_UNROLL_ON_GPU
      for (int i = 1; i < (AlongLanes ? kStrip : 0); ++i)
        announce(field.at(cells[i]).at + cells[i][0]);
      for_each_window<Size, !AlongLanes>(
          field, 0, images, cells[0][AlongLanes ? 0 : 1] + first, cells, count,
          [&](const Cell& cell, const Real* window)
              MHDBENCH_INLINE_LAMBDA { walkers.visit(cell, body, window); });
    });
  }
};

template <int Size, class Body, class... T>
void traverse_windows(const Loop& loop, const Reading& from, const Body& body,
                      const BasicView<T>&... views) {
  const Axes axes = axes_of(loop, from.axis);
  const Strips strips(loop.box, axes);
  const auto launch_with = [&](auto along_lanes) {
    launch(strips.tiles(loop.box, axes),
           EachWindow<Size, decltype(along_lanes)::value, Body, T...>{
               {},
               body,
               strips,
               {collapsed(from.field, from.axis), axes},
               {loop.box, from.axis, from.first, Size, from.period, from.field.stride},
               static_cast<int>(from.first),
               Walkers<T...>(axes, views...)});
  };
  from.axis == loop.lanes ? launch_with(std::true_type{}) : launch_with(std::false_type{});
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
