#pragma once

#include "solver/kernels/line-inl.hpp"
#include "solver/kernels/linear_flux.hpp"
#include "solver/kernels/one_lane/traversal-inl.hpp"

/// traverse_faces() on one lane.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// A tile is a few lines of cells along the normal. Its team fetches the variables into shared
/// memory, and computes the fluxes there. It then stores them, or adds up their slopes so that they
/// never reach the GPU's memory.
///
/// The normal is the first axis of the launch if it lies along the lanes, and otherwise the second.
/// The shared memory has the same order of axes.
template <class Gas, bool AlongLanes, class Body>
struct EachFace : TeamWork<224, 3, 1> {
  static constexpr int kNormal = AlongLanes ? 0 : 1;
  static constexpr int kLines = 8;
  static constexpr int kLongest = 64;
  /// The most cells that a line reads: those of its faces, and of the faces that the slopes read.
  static constexpr int kPitch = kLongest + 4 * stencils::kMaxRadius;
  static constexpr int kStep = AlongLanes ? 1 : kLines;
  static constexpr int kComponents = Gas::kFluidComponents;
  static constexpr int kSharedValues = (kFaceVariables + kComponents) * kLines * kPitch;

  Body body;
  FaceReading from;
  stencils::Line slope;  ///< Without pairs, the fluxes themselves are stored.
  bool accumulate;
  int margin;  ///< The number of faces before the tile's first that the slope reads.
  int faces;   ///< In a line.
  Images cell_images;
  Images face_images;
  Cell stride;  ///< Of the variables.
  Walker<double> to;
  Walker<const double> normal_field;
  Walker<const double> rim;

  static constexpr bool has(int variable) {
    return variable < kComponents || (variable > kEnergy && Gas::kMagnetic);
  }

  /// Where an item lies in a tile whose lines have `Length` positions.
  template <int Length>
  static HWY_INLINE Cell place_of(unsigned item) {
    constexpr unsigned kWidth = AlongLanes ? Length : kLines;
    return {{static_cast<int>(item % kWidth), static_cast<int>(item / kWidth), 0}};
  }

  /// The first variable in shared memory. The fluxes follow the variables.
  static HWY_INLINE Out held_at(const Team& team, const Cell& place) {
    return {team.shared() + place[0] + place[1] * (AlongLanes ? kPitch : kLines), kLines * kPitch,
            0, 0};
  }

  template <int Size>
  static HWY_INLINE std::array<Real, Size> window_at(Out first, int component) {
    std::array<Real, Size> window;
    MHDBENCH_UNROLL_ON_GPU
    for (int i = 0; i < Size; ++i) window[i] = first.shifted(i * kStep)[component];
    return window;
  }

  HWY_INLINE void fetch_variables(const Team& team, const Tiles& tiles) const {
    team.fetching_phase(kLines * kPitch, [&](int item, auto fetch) MHDBENCH_INLINE_LAMBDA {
      const Cell place = place_of<kPitch>(item);
      Cell cell = team.corner + place;
      if (cell[1 - kNormal] >= tiles.end[1 - kNormal] || place[kNormal] > faces + 2 * from.radius)
        return;
      if (accumulate && place[kNormal] < kLongest && tiles.holds(cell)) {
        MHDBENCH_UNROLL_ON_GPU
        for (int i = 0; i < kComponents; ++i) announce(&to.at(cell).value(i));
      }
      cell[kNormal] = cell_images.index(cell[kNormal] - margin - from.radius - 1);
      const int offset = mhdbench::dot(cell, stride);
      MHDBENCH_UNROLL_ON_GPU
      for (int i = 0; i < kFaceVariables; ++i) {
        if (has(i)) fetch(displaced(from.origins[i], offset), &held_at(team, place).value(i));
      }
    });
  }

  HWY_INLINE void compute_fluxes(const Team& team, const Tiles& tiles) const {
    constexpr int kLength = kLongest + 2 * stencils::kMaxRadius - 1;
    team.phase(kLines * kLength, [&](int item) MHDBENCH_INLINE_LAMBDA {
      const Cell place = place_of<kLength>(item);
      Cell cell = team.corner + place;
      if (cell[1 - kNormal] >= tiles.end[1 - kNormal] || place[kNormal] >= faces) return;
      cell[kNormal] = face_images.index(cell[kNormal] - margin);
      const Out held = held_at(team, place);
      // The body's other inputs are on their way while the variables are interpolated.
      const double field = Gas::kMagnetic ? normal_field.at(cell)[0] : 0;
      const double in_rim = rim.at(cell)[0];
      Interfaces face{};
      with_pairs<2>(from.radius + 1, [&](auto pairs) MHDBENCH_INLINE_LAMBDA {
        constexpr int kPairs = decltype(pairs)::value;
        MHDBENCH_UNROLL_ON_GPU
        for (int i = 0; i < kFaceVariables; ++i) {
          if (has(i)) face[i] = from.interface<kPairs - 1>(window_at<2 * kPairs>(held, i).data());
        }
      });
      body(face, held.shifted(kFaceVariables * held.component_stride), In{&field}, In{&in_rim},
           In{});
    });
  }

  HWY_INLINE void store_results(const Team& team, const Tiles& tiles) const {
    team.phase(kLines * kLongest, [&](int item) MHDBENCH_INLINE_LAMBDA {
      const Cell place = place_of<kLongest>(item);
      if (place[kNormal] >= tiles.size[kNormal] || !tiles.holds(team.corner + place)) return;
      const Out held = held_at(team, place).shifted(kFaceVariables * kLines * kPitch);
      const Out result = to.at(team.corner + place);
      std::array<Real, kComponents> values{};
      MHDBENCH_UNROLL_ON_GPU
      for (int i = 0; i < kComponents; ++i) {
        if (accumulate) values[i] = result[i];
      }
      with_pairs<0>(slope.pairs, [&](auto pairs) MHDBENCH_INLINE_LAMBDA {
        constexpr int kPairs = decltype(pairs)::value;
        MHDBENCH_UNROLL_ON_GPU
        for (int i = 0; i < kComponents; ++i) {
          if constexpr (kPairs == 0) {
            values[i] = held[i];
          } else {
            values[i] = weighed<kPairs, 1>(slope, std::true_type{},
                                           window_at<2 * kPairs>(held, i).data(), values[i]);
          }
        }
      });
      MHDBENCH_UNROLL_ON_GPU
      for (int i = 0; i < kComponents; ++i) result.set(i, values[i]);
    });
  }

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    fetch_variables(team, tiles);
    compute_fluxes(team, tiles);
    store_results(team, tiles);
  }
};

template <class Gas, bool AlongLanes, class Body>
void launch_faces(const Loop& loop, const FaceReading& from, const FluxOutput& output,
                  const Body& body, ConstView normal_field, ConstView rim) {
  using Work = EachFace<Gas, AlongLanes, Body>;
  const Axes axes = axes_of(loop, from.axis);
  const int extent = static_cast<int>(loop.box.extent()[from.axis]);
  Cell size{{Work::kLines, Work::kLines, 1}};
  size[Work::kNormal] = pieces_in(extent, pieces_in(extent, Work::kLongest));
  const stencils::Line slope = output.slope.value_or(stencils::Line{});
  const Index3& stride = from.first.stride;
  launch(Tiles(loop.box, axes, size),
         Work{{},
              body,
              from,
              slope,
              output.accumulate,
              -slope.first(),
              size[Work::kNormal] + slope.size() - 1,
              {loop.box, from.axis, slope.first() - from.radius - 1,
               slope.size() + 2 * from.radius + 1, from.period, stride},
              {loop.box, from.axis, slope.first(), slope.size(), from.period, stride},
              along_axes(axes, stride),
              {output.to, axes},
              {normal_field, axes},
              {rim, axes}},
         Work::kSharedValues);
}

template <class Gas, class Body>
void traverse_faces(const Loop& loop, const FaceReading& from, const FluxOutput& output,
                    const Body& body, ConstView normal_field, ConstView rim,
                    ConstView /*upcoming*/) {
  from.axis == loop.lanes ? launch_faces<Gas, true>(loop, from, output, body, normal_field, rim)
                          : launch_faces<Gas, false>(loop, from, output, body, normal_field, rim);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
