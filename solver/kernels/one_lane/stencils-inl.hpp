#pragma once

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/line-inl.hpp"
#include "solver/kernels/one_lane/window-inl.hpp"

/// Linear stencils on tiles. A thread computes eight results at a time.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

inline constexpr int kBatch = 8;
using Batch = std::array<Real, kBatch>;

/// Adds the results of consecutive cells along the stencil's axis. `read(count)` returns the values
/// that their windows span.
template <class Read>
HWY_INLINE void weigh_strip(const stencils::Line& line, Batch& sums, Read read) {
  with_shape(line, [&](auto pairs, auto gap) MHDBENCH_INLINE_LAMBDA {
    constexpr int kPairs = decltype(pairs)::value;
    constexpr int kGap = decltype(gap)::value;
    const auto values = read(std::integral_constant<int, kWindow<kPairs, kGap> + kBatch - 1>{});
    MHDBENCH_UNROLL_ON_GPU
    for (int k = 0; k < kBatch; ++k)
      sums[k] = weighed<kPairs, kGap>(line, line.odd, &values[k], sums[k]);
  });
}

/// Adds the results of cells in different lines. `reader(count)` returns a function that gives the
/// window of result k.
template <class Reader>
HWY_INLINE void weigh_lines(const stencils::Line& line, Batch& sums, Reader reader) {
  with_shape(line, [&](auto pairs, auto gap) MHDBENCH_INLINE_LAMBDA {
    constexpr int kPairs = decltype(pairs)::value;
    constexpr int kGap = decltype(gap)::value;
    const auto window = reader(std::integral_constant<int, kWindow<kPairs, kGap>>{});
    MHDBENCH_UNROLL_ON_GPU
    for (int k = 0; k < kBatch; ++k)
      sums[k] = weighed<kPairs, kGap>(line, line.odd, window(k).data(), sums[k]);
  });
}

template <int Count>
HWY_INLINE std::array<Real, Count> values_from(const double* first, int stride) {
  std::array<Real, Count> values;
  MHDBENCH_UNROLL_ON_GPU
  for (int i = 0; i < Count; ++i) values[i] = first[i * stride];
  return values;
}

/// A stencil along one axis of a launch, and the indices that it may read.
struct Pass {
  /// Without a stencil, the pass leaves the values as they are.
  Pass(const stencils::Line* stencil, const Box& box, Axis axis, Index period, const Index3& stride)
      : skipped(stencil == nullptr),
        line(skipped ? stencils::Line{} : *stencil),
        images(box, axis, line.first(), line.size(), period, stride) {}

  /// The offsets of `Count` cells, from the start of the window of `cell` on.
  template <int Count>
  [[nodiscard]] HWY_INLINE std::array<int, Count> offsets(int cell) const {
    return images.offsets<Count>(cell + line.first());
  }

  bool skipped;
  stencils::Line line;
  Images images;
};

/// The lanes come first, and a collapsed axis is not last unless both others are.
inline Axes axes_for_batches(const Loop& loop, const Index3& stride) {
  Axes axes{loop.lanes, std::min(next(loop.lanes), previous(loop.lanes)),
            std::max(next(loop.lanes), previous(loop.lanes))};
  if (stride[axes[2]] == 0) std::swap(axes[1], axes[2]);
  return axes;
}

/// A thread applies both stencils to a batch of cells along the third axis.
template <class Load, class Body, class... T>
struct EachConvolved : TeamWork<256, 2, 3> {
  struct Input {
    Pass pass;
    int axis;                    ///< Among the axes of the launch.
    Walker<const double> field;  ///< Collapsed along that axis.
  };

  Load load;
  Body body;
  std::array<Input, 2> inputs;
  Walker<const double> second_field;
  Numbering threads;
  Walkers<T...> walkers;

  static HWY_INLINE Batch convolved(const Input& input, const Cell& cell, int depth) {
    const Pass& pass = input.pass;
    const double* const origin = input.field.at(cell).at;
    Batch sums{};
    if (input.axis == 2) {
      weigh_strip(pass.line, sums, [&](auto count) MHDBENCH_INLINE_LAMBDA {
        constexpr int kCount = decltype(count)::value;
        return inputs_at<kCount>(origin, pass.offsets<kCount>(cell[2]));
      });
      return sums;
    }
    weigh_lines(pass.line, sums, [&](auto count) MHDBENCH_INLINE_LAMBDA {
      constexpr int kCount = decltype(count)::value;
      return [&, offsets = pass.offsets<kCount>(input.axis == 0 ? cell[0] : cell[1])](int k)
                 MHDBENCH_INLINE_LAMBDA {
                   return inputs_at<kCount>(
                       displaced(origin, k < depth ? k * input.field.stride[2] : 0), offsets);
                 };
    });
    return sums;
  }

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    team.for_each_thread([&](int thread) MHDBENCH_INLINE_LAMBDA {
      const Cell cell = team.corner + threads[thread];
      if (thread >= threads.count() || !tiles.holds(cell)) return;
      const int depth = tiles.end[2] - cell[2];
      const auto at = [&](int k)
                          MHDBENCH_INLINE_LAMBDA { return cell + Cell{{0, 0, k < depth ? k : 0}}; };
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < kBatch; ++k) {
        walkers.visit(at(k),
                      [](auto... cursors) MHDBENCH_INLINE_LAMBDA { (announce(cursors.at), ...); });
        announce(second_field.at(at(k)).at);
      }
      std::array<std::array<Real, 2>, kBatch> results{};
      MHDBENCH_NO_UNROLL
      for (int i = 0; i < 2; ++i) {
        const Batch sums = convolved(inputs[i], cell, depth);
        MHDBENCH_UNROLL_ON_GPU
        for (int k = 0; k < kBatch; ++k) results[k] = {results[k][1], sums[k]};
      }
      std::array<decltype(walkers.visit(cell, load)), kBatch> loaded;
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < kBatch; ++k) loaded[k] = walkers.visit(at(k), load);
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < kBatch; ++k) {
        if (k < depth) walkers.visit(at(k), body, loaded[k], results[k]);
      }
    });
  }
};

template <class Load, class Body, class... T>
void traverse_convolved(const Loop& loop, const std::array<Convolve, 2>& stencils, const Load& load,
                        const Body& body, const BasicView<T>&... views) {
  using Work = EachConvolved<Load, Body, T...>;
  const Axes axes = axes_for_batches(loop, stencils[0].from.stride);
  const Cell extent = along_axes(axes, loop.box.extent());
  const Numbering threads = threads_for({{extent[0], extent[1], 1}});
  const auto input = [&](const Convolve& task) {
    const stencils::Line line = task.line();
    return typename Work::Input{{&line, loop.box, task.axis, task.period, task.from.stride},
                                position_of(task.axis, axes),
                                {collapsed(task.from, task.axis), axes}};
  };
  launch(Tiles(loop.box, axes, {{threads.size[0], threads.size[1], kBatch}}, kWideBand),
         Work{{},
              load,
              body,
              {input(stencils[0]), input(stencils[1])},
              {stencils[1].from, axes},
              threads,
              Walkers<T...>(axes, views...)});
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
