#pragma once

#include "solver/kernels/one_lane/filter-inl.hpp"
#include "solver/kernels/one_lane/sweep-inl.hpp"
#include "solver/kernels/transform-inl.hpp"
#include "solver/kernels/transform.hpp"

/// The traversals whose team first puts the transformed values of some fields on faces into shared
/// memory, so that those values never reach the GPU's memory.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// The consecutive components of `N` views, on the faces of a tile.
template <std::size_t N>
struct TransformedFields {
  std::array<FilterInput, N> inputs;
  std::array<int, N> ends;  ///< The number of components up to the end of each view.
  int reach;
  bool flat;         ///< Whether the faces extend along one axis at most.
  Numbering strips;  ///< The third index counts the components too.

  template <class Filter>
  HWY_INLINE void fill_with(const Team& team, const Cell& corner, const Cell& end) const {
    constexpr int kCount = Filter::kDimensions == 2 ? kFilterStrip<Filter> : 1;
    const int sheet = strips.size[0] * strips.size[1];
    team.phase(strips.count(), [&](int item) MHDBENCH_INLINE_LAMBDA {
      const Cell place = strips[item];
      const Cell cell = corner + Cell{{place[0], place[1], 0}};
      if (cell[0] >= end[0] || cell[1] >= end[1]) return;
      std::size_t view = 0;
      MHDBENCH_UNROLL_ON_GPU
      for (std::size_t i = 0; i + 1 < N; ++i) view += place[2] >= ends[i] ? 1 : 0;
      const auto values =
          inputs[view].template filtered<Filter>(cell, place[2] - (view == 0 ? 0 : ends[view - 1]));
      double* const held =
          team.shared() + place[0] + place[1] * strips.size[0] + place[2] * kCount * sheet;
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < kCount; ++k) held[k * sheet] = values[k];
    });
  }

  template <Towards Direction, int Reach>
  HWY_INLINE void fill_at(const Team& team, const Cell& corner, const Cell& end) const {
    if (reach != Reach) return;
    flat ? fill_with<Filter<1, Reach, Direction>>(team, corner, end)
         : fill_with<Filter<2, Reach, Direction>>(team, corner, end);
  }

  /// It is not inlined, so that the kernels for all gases share its code.
  template <Towards Direction>
  HWY_NOINLINE void fill(const Team team, const Cell corner, const Cell end) const {
    fill_at<Direction, 1>(team, corner, end);
    fill_at<Direction, 2>(team, corner, end);
    fill_at<Direction, 3>(team, corner, end);
    fill_at<Direction, 4>(team, corner, end);
  }
};

inline int depth_of_tiles(bool flat) {
  return flat ? 1 : kFilterStrip<Filter<2, 1, Towards::kPoints>>;
}

template <class Body, class... T>
struct EachTransformed : TeamWork<256, 2, 1> {
  Body body;
  TransformedFields<3> fields;
  Numbering faces;
  Walkers<T...> walkers;

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    fields.template fill<Towards::kPoints>(team, team.corner, tiles.end);
    team.phase(faces.count(), [&](int item) MHDBENCH_INLINE_LAMBDA {
      const Cell cell = team.corner + faces[item];
      const auto from = [&](int component) MHDBENCH_INLINE_LAMBDA {
        return In{team.shared() + component * faces.count() + item, faces.count(), 0, 0};
      };
      if (tiles.holds(cell))
        walkers.visit(cell, body, from(0), from(fields.ends[0]), from(fields.ends[1]));
    });
  }
};

template <class Body, class... T>
void traverse_at_points(const Loop& loop, const FaceTransformation& transformation,
                        const std::array<int, 3>& components, const Body& body, ConstView first,
                        ConstView second, ConstView third, const BasicView<T>&... views) {
  if (transformation.reach == 0) return traverse(loop, body, first, second, third, views...);
  const Axes axes = axes_for_filters(loop);
  const bool flat = first.stride[axes[2]] == 0;
  const bool lines_first = loop.order[0] == loop.lanes;
  const Cell size = flat          ? Cell{{32, 8, 1}}
                    : lines_first ? Cell{{32, 1, depth_of_tiles(flat)}}
                                  : Cell{{16, 4, depth_of_tiles(flat)}};
  const auto input = [&](ConstView field) {
    return FilterInput(loop, transformation.reach, transformation.periods, field);
  };
  const int all = components[0] + components[1] + components[2];
  launch(Tiles(loop.box, axes, size, lines_first ? 4 : kNarrowBand),
         EachTransformed<Body, T...>{{},
                                     body,
                                     {{input(first), input(second), input(third)},
                                      {components[0], components[0] + components[1], all},
                                      transformation.reach,
                                      flat,
                                      Numbering(Cell{{size[0], size[1], all}})},
                                     Numbering(size),
                                     Walkers<T...>(axes, views...)},
         all * product(size));
}

/// The tile's faces include those before its first, which fill the carry. A thread takes a strip of
/// cells, and loads their values together.
template <class Body>
struct EachAveraged : TeamWork<288, 3, 5> {
  Body body;
  TransformedFields<1> fields;
  Cell step;  ///< From one face to the next along the normal.
  Numbering strips;
  bool reads_cells;
  Walker<double> cells;

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    constexpr int kCount = kFilterStrip<Filter<2, 1, Towards::kAverages>>;
    if (reads_cells) {
      team.for_each_thread([&](int thread) MHDBENCH_INLINE_LAMBDA {
        MHDBENCH_UNROLL_ON_GPU
        for (int k = 0; k < kCount; ++k) {
          const Cell cell = team.corner + strips[thread] + Cell{{0, 0, k}};
          if (thread < strips.count() && tiles.holds(cell)) announce(cells.at(cell).at);
        }
      });
    }
    fields.template fill<Towards::kAverages>(team, team.corner - step, tiles.end);
    const int pitch = fields.strips.size[0];
    const int sheet = fields.strips.count();
    team.phase(strips.count(), [&](int item) MHDBENCH_INLINE_LAMBDA {
      const Cell place = strips[item];
      const Cell cell = team.corner + place;
      if (!tiles.holds(cell)) return;
      const int depth = tiles.end[2] - cell[2];
      std::array<double, kCount> values{};
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < kCount; ++k) {
        if (reads_cells && k < depth) values[k] = cells.at(cell + Cell{{0, 0, k}})[0];
      }
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < kCount; ++k) {
        if (k >= depth) continue;
        const In lower{team.shared() + place[0] + place[1] * pitch + k * sheet, 0, 0, 0};
        const Out result{&values[k], 0, 0, 0};
        Real held = 0;
        body(1, Carry{&held, true}, lower, result);
        body(1, Carry{&held, false}, lower.shifted(step[0] + step[1] * pitch), result);
        cells.at(cell + Cell{{0, 0, k}}).set(0, values[k]);
      }
    });
  }
};

template <class Body>
void traverse_averages(const Loop& loop, Axis axis, const FaceTransformation& transformation,
                       View carries, bool reads_cells, const Body& body, ConstView faces,
                       View cells) {
  if (transformation.reach == 0) return traverse_sweep<1>(loop, axis, carries, body, faces, cells);
  const Axes axes = axes_for_filters(loop);
  const bool flat = faces.stride[axes[2]] == 0;
  const Cell step{{axis == axes[0] ? 1 : 0, axis == axes[0] ? 0 : 1, 0}};
  const Cell size{{32, 8, depth_of_tiles(flat)}};
  const Numbering held(Cell{{size[0] + step[0], size[1] + step[1], 1}});
  launch(
      Tiles(loop.box, axes, size, kNarrowBand),
      EachAveraged<Body>{{},
                         body,
                         {{FilterInput(loop, transformation.reach, transformation.periods, faces)},
                          {1},
                          transformation.reach,
                          flat,
                          held},
                         step,
                         Numbering(Cell{{size[0], size[1], 1}}),
                         reads_cells,
                         {cells, axes}},
      held.count() * size[2]);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
