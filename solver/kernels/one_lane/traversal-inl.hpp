#pragma once

#ifdef __CUDACC__
#include "solver/kernels/one_lane/launch_cuda-inl.hpp"
#else
#include "solver/kernels/one_lane/launch_shuffled-inl.hpp"
#endif

/// Launches, and the traversals of ../traversal-inl.hpp that have no stencil.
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
          const bool inside = both(item < cells.count(), tiles.holds(cell));
          return both(inside, walkers.visit(inside ? cell : team.corner, test));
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

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
