#pragma once

#include "solver/kernels/one_lane/traversal-inl.hpp"

/// traverse_filtered() on one lane.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// The number of results of a Filter that a thread computes together. They lie along the filter's
/// outermost axis, and share their loads.
template <class Filter>
inline constexpr int kFilterStrip = Filter::kDimensions == 2   ? 8
                                    : Filter::kDimensions == 3 ? 4
                                                               : 1;

/// The lanes come first, and the outermost axis of the loop comes last.
inline Axes axes_for_filters(const Loop& loop) {
  return {loop.lanes, loop.order[loop.order[0] == loop.lanes ? 1 : 0], loop.order[2]};
}

/// Adds the partial sums that `of_column(a)` returns for each column of a Filter, from left to
/// right.
template <int Reach, int Count, class OfColumn>
HWY_INLINE std::array<Real, Count> sum_of_columns(OfColumn of_column) {
  // The middle column is the longest. Once it has come from memory, the others are in cache.
  const std::array<Real, Count> middle = of_column(0);
  std::array<Real, Count> sums{};
  MHDBENCH_UNROLL_ON_GPU
  for (int a = -Reach; a <= Reach; ++a) {
    const std::array<Real, Count> partial = a == 0 ? middle : of_column(a);
    MHDBENCH_UNROLL_ON_GPU
    for (int k = 0; k < Count; ++k) sums[k] = a == -Reach ? partial[k] : sums[k] + partial[k];
  }
  return sums;
}

/// A field that a Filter reads. Its lines run along the first or the second axis of the launch.
class FilterInput {
 public:
  FilterInput(const Loop& loop, int reach, const Index3& periods, ConstView field)
      : origin_(field.origin),
        component_stride_(field.component_stride),
        middle_stride_(static_cast<int>(field.stride[loop.order[1]])),
        lines_first_(loop.order[0] == loop.lanes),
        line_(images(loop, loop.order[0], reach, periods, field)),
        column_(images(loop, loop.order[2], reach, periods, field)) {}

  /// Each result is computed from scratch, and the compiler drops the unused partial sums.
  template <class Filter, int Strip = kFilterStrip<Filter>>
  [[nodiscard]] HWY_INLINE std::array<Real, Strip> filtered(const Cell& cell, int component) const {
    constexpr int kReach = Filter::kReach;
    constexpr int kColumnReach = Filter::kDimensions > 1 ? kReach : 0;
    constexpr int kMiddleReach = Filter::kDimensions > 2 ? kReach : 0;
    constexpr int kLength = 2 * kColumnReach + Strip;
    const double* const origin = origin_ + component * component_stride_ +
                                 (lines_first_ ? cell[1] : cell[0]) * middle_stride_;
    const auto line = line_.offsets<2 * kReach + 1>((lines_first_ ? cell[0] : cell[1]) - kReach);
    const auto column = column_.offsets<kLength>(cell[2] - kColumnReach);
    const auto partial_sums = [&](int a) MHDBENCH_INLINE_LAMBDA {
      std::array<double, (2 * kMiddleReach + 1) * kLength> values;
      MHDBENCH_UNROLL_ON_GPU
      for (int b = -kMiddleReach; b <= kMiddleReach; ++b) {
        const double* const cells = displaced(origin, line[kReach + a] + b * middle_stride_);
        MHDBENCH_UNROLL_ON_GPU
        for (int c = 0; c < kLength; ++c)
          values[(kMiddleReach + b) * kLength + c] = load_input(cells, column[c]);
      }
      std::array<Real, Strip> partial;
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < Strip; ++k) {
        const double* const centre = &values[kMiddleReach * kLength + kColumnReach + k];
        partial[k] = Filter{kLength, 1}.partial_sums(centre)[a < 0 ? -a : a];
      }
      return partial;
    };
    return sum_of_columns<kReach, Strip>(partial_sums);
  }

 private:
  static Images images(const Loop& loop, Axis axis, int reach, const Index3& periods,
                       ConstView field) {
    return {loop.box, axis, -reach, 2 * reach + 1, periods[axis], field.stride};
  }

  const double* origin_;
  Index component_stride_;
  int middle_stride_;
  bool lines_first_;
  Images line_;
  Images column_;
};

template <class Filter, class Body>
struct EachFiltered : TeamWork<256, Filter::kDimensions == 3 || Filter::kReach >= 3 ? 2 : 3> {
  Body body;
  Numbering threads;
  FilterInput from;
  Walker<double> to;

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    constexpr int kCount = kFilterStrip<Filter>;
    team.for_each_thread([&](int thread) MHDBENCH_INLINE_LAMBDA {
      const Cell place = threads[thread];
      const Cell cell = team.corner + Cell{{place[0], place[1], place[2] * kCount}};
      if (thread >= threads.count() || !tiles.holds(cell)) return;
      const auto results = from.filtered<Filter>(cell, 0);
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < kCount; ++k) {
        if (cell[2] + k < tiles.end[2]) body(results[k], to.at(cell + Cell{{0, 0, k}}));
      }
    });
  }
};

template <class Filter, class Body>
void traverse_filtered(const Loop& loop, const Filter& /*filter*/, const Index3& periods,
                       const Body& body, ConstView from, View to) {
  constexpr int kCount = kFilterStrip<Filter>;
  const Axes axes = axes_for_filters(loop);
  Cell strips = along_axes(axes, loop.box.extent());
  strips[2] = pieces_in(strips[2], kCount);
  const Numbering threads = threads_for(strips);
  launch(Tiles(loop.box, axes, {{threads.size[0], threads.size[1], threads.size[2] * kCount}},
               kWideBand),
         EachFiltered<Filter, Body>{
             {}, body, threads, {loop, Filter::kReach, periods, from}, {to, axes}});
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
