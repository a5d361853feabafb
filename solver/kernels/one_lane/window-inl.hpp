#pragma once

#include "solver/kernels/one_lane/traversal-inl.hpp"

/// traverse_windows() on one lane.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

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
