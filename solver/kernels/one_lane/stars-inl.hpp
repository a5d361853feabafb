#pragma once

#include "solver/kernels/one_lane/window-inl.hpp"

/// traverse_stars() on one lane.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// A thread takes its strip through the whole plan, so each field comes from memory once.
template <int Size, class Plan, class... T>
struct EachStar : TeamWork<256, 3, 1> {
  struct Arm {
    int axis;  ///< Among the axes of the launch.
    Images images;
    Walker<const double> fields;  ///< Collapsed along that axis.
  };

  Plan plan;
  int components;
  Strips strips;
  Walker<const double> fields;
  std::array<Arm, 3> arms;
  Walkers<T...> walkers;

  template <bool AlongStrip, class Body>
  HWY_INLINE void visit_windows(const Arm& arm, int component, const Strips::Cells& cells,
                                int count, const Body& body) const {
    const int centre = arm.axis == 0 ? cells[0][0] : arm.axis == 1 ? cells[0][1] : cells[0][2];
    for_each_window<Size, AlongStrip>(
        arm.fields, component, arm.images, centre - Size / 2, cells, count,
        [&](const Cell& cell, const Real* window)
            MHDBENCH_INLINE_LAMBDA { walkers.visit(cell, body, window); });
  }

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    strips.for_each(team, tiles, [&](const Strips::Cells& cells, int count) MHDBENCH_INLINE_LAMBDA {
      for (int i = 0; i < components; ++i) {
        MHDBENCH_UNROLL_ON_GPU
        for (int k = 0; k < kStrip; ++k) announce(&fields.at(cells[k]).value(i));
      }
      plan([&](int component, int axis, const auto& body) MHDBENCH_INLINE_LAMBDA {
        const Arm& arm = arms[axis];
        arm.axis == 1 ? visit_windows<true>(arm, component, cells, count, body)
                      : visit_windows<false>(arm, component, cells, count, body);
      });
    });
  }
};

template <int Size, class Plan, class... T>
void traverse_stars(const Loop& loop, ConstView fields, int components, const Index3& periods,
                    const Plan& plan, const BasicView<T>&... views) {
  using Work = EachStar<Size, Plan, T...>;
  const Axes axes = axes_of(loop, loop.order[2]);
  const auto arm = [&](Axis axis) {
    return typename Work::Arm{position_of(axis, axes),
                              {loop.box, axis, -Size / 2, Size, periods[axis], fields.stride},
                              {collapsed(fields, axis), axes}};
  };
  // In three dimensions, the strips of a team lie side by side, and share their rims.
  const bool deep = loop.box.extent()[axes[2]] > 1;
  const Strips strips(deep ? loop.box.with(axes[1], 0, kStrip) : loop.box, axes);
  launch(strips.tiles(loop.box, axes, kNarrowBand), Work{{},
                                                         plan,
                                                         components,
                                                         strips,
                                                         {fields, axes},
                                                         {arm(kX), arm(kY), arm(kZ)},
                                                         Walkers<T...>(axes, views...)});
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
