#pragma once

#include "solver/kernels/riemann.hpp"
#include "solver/kernels/weno-inl.hpp"

/// Like traverse_at_points(), but the team also reconstructs the two sides of its faces, so that
/// these never reach the GPU's memory either.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// A tile of faces, with a rim of one face for the transformation. Its normal is the first axis of
/// the launch if it lies along the lanes, and otherwise the second.
template <bool AlongLanes>
struct RimmedTile {
  static constexpr int kNormal = AlongLanes ? 0 : 1;
  static constexpr Cell kSize{{AlongLanes ? 8 : 16, AlongLanes ? 8 : 4, 8}};
  static constexpr Cell kRim{{AlongLanes ? 0 : 1, AlongLanes ? 1 : 0, 1}};
  static constexpr int kWidth = kSize[0] + 2 * kRim[0];
  static constexpr int kHeight = kSize[1] + 2 * kRim[1];
  static constexpr int kDepth = kSize[2] + 2 * kRim[2];
  static constexpr int kFaces = kWidth * kHeight * kDepth;
  /// A line of faces lies between kCells cells, and a thread takes kTaken of those.
  static constexpr int kCells = kSize[kNormal] + 1;
  static constexpr int kTaken = AlongLanes ? 3 : kCells;
};

/// The variables that a team reconstructs. In shared memory, all their left sides come first.
struct ReconstructedFields {
  static constexpr int kRadius = SideSources::kRadius;

  std::array<const double*, SideSources::kMost> origins;
  int count;
  Weno settings;
  Form form;
  std::array<Images, 3> images;

  template <bool AlongLanes, Form F>
  HWY_INLINE void fill_with(const Team& team, const Cell& corner) const {
    using Tile = RimmedTile<AlongLanes>;
    if (form != F) return;
    constexpr unsigned kAcross = AlongLanes ? Tile::kCells / Tile::kTaken : Tile::kWidth;
    constexpr unsigned kUp = AlongLanes ? Tile::kHeight : 1;
    constexpr int kStep = AlongLanes ? 1 : Tile::kWidth;
    team.phase(count * kAcross * kUp * Tile::kDepth, [&](unsigned item) MHDBENCH_INLINE_LAMBDA {
      const int variable = item / (kAcross * kUp * Tile::kDepth);
      const Cell place{{static_cast<int>(item % kAcross * (AlongLanes ? Tile::kTaken : 1)),
                        static_cast<int>(item / kAcross % kUp),
                        static_cast<int>(item / (kAcross * kUp) % Tile::kDepth)}};
      const Cell cell = corner + place;
      const double* const origin = displaced(
          origins[variable], images[1 - Tile::kNormal].offset(cell[1 - Tile::kNormal] - 1) +
                                 images[2].offset(cell[2] - 1));
      constexpr int kReads = Tile::kTaken + 2 * kRadius;
      const auto window = inputs_at<kReads>(
          origin, images[Tile::kNormal].template offsets<kReads>(cell[Tile::kNormal] - kRadius));
      double* const left = team.shared() + variable * Tile::kFaces + place[0] +
                           Tile::kWidth * (place[1] + Tile::kHeight * place[2]);
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < Tile::kTaken; ++k) {
        Shape<kRadius> shape;
        measure<kRadius>(&window[kRadius + k], 1, settings.epsilon, shape);
        const CellSides sides = sides_of<kRadius, F>(shape, settings);
        const int position = place[Tile::kNormal] + k;
        if (position + 1 < Tile::kCells) left[k * kStep] = sides.upper;
        if (position > 0) left[count * Tile::kFaces + (k - 1) * kStep] = sides.lower;
      }
    });
  }

  /// It is not inlined, so that the kernels for all gases share its code.
  template <bool AlongLanes>
  HWY_NOINLINE void fill(const Team team, const Cell corner) const {
    fill_with<AlongLanes, Form::kPowerOne>(team, corner);
    fill_with<AlongLanes, Form::kPowerTwo>(team, corner);
    fill_with<AlongLanes, Form::kAnyPower>(team, corner);
    fill_with<AlongLanes, Form::kZ>(team, corner);
    fill_with<AlongLanes, Form::kLinear>(team, corner);
  }
};

template <int Side, class Body, class... T>
struct EachReconstructed : TeamWork<320, 2, 1> {
  using ToPoints = Filter<2, SideSources::kReach, Towards::kPoints>;

  Body body;
  ReconstructedFields fields;
  bool along_lanes;
  std::optional<FilterInput> normal_field;
  Numbering faces;
  Walkers<T...> walkers;

  template <bool AlongLanes>
  static HWY_INLINE void to_points(const Team& team, const Cell& place,
                                   std::array<double, 2 * Side>& sides) {
    using Tile = RimmedTile<AlongLanes>;
    constexpr int kLine = AlongLanes ? Tile::kWidth : 1;
    constexpr ToPoints kFilter{0, Tile::kWidth * Tile::kHeight};
    const double* const first = team.shared() + kLine + place[0] +
                                Tile::kWidth * (place[1] + Tile::kHeight * (place[2] + 1));
    MHDBENCH_UNROLL_ON_GPU
    for (int i = 0; i < 2 * Side; ++i) {
      sides[i] = sum_of_columns<ToPoints::kReach, 1>([&](int a) MHDBENCH_INLINE_LAMBDA {
        return std::array{
            kFilter.partial_sums(first + i * Tile::kFaces + a * kLine)[a < 0 ? -a : a]};
      })[0];
    }
  }

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    along_lanes ? fields.fill<true>(team, team.corner) : fields.fill<false>(team, team.corner);
    team.phase(faces.count(), [&](int item) MHDBENCH_INLINE_LAMBDA {
      const Cell place = faces[item];
      const Cell cell = team.corner + place;
      if (!tiles.holds(cell)) return;
      const double field = normal_field ? normal_field->filtered<ToPoints, 1>(cell, 0)[0] : 0;
      std::array<double, 2 * Side> sides;
      along_lanes ? to_points<true>(team, place, sides) : to_points<false>(team, place, sides);
      walkers.visit(cell, body, In{&sides[0], 1, 0, 0}, In{&sides[Side], 1, 0, 0},
                    In{&field, 0, 0, 0});
    });
  }
};

template <int Side, class Body, class... T>
void traverse_reconstructed(const Loop& loop, const SideSources& sources, const Body& body,
                            ConstView normal_field, const BasicView<T>&... views) {
  const Axes axes = axes_for_filters(loop);
  const Axis normal = loop.order[1];
  const bool along_lanes = normal == loop.lanes;
  const Index3& stride = sources.averages[0].stride;
  const auto images = [&](Axis axis) {
    const int reach = axis == normal ? SideSources::kRadius : SideSources::kReach;
    return Images(loop.box, axis, -reach, 2 * reach + (axis == normal ? 2 : 1), 0, stride);
  };
  ReconstructedFields fields{{},
                             Side,
                             sources.weno,
                             form_of(sources.weno),
                             {images(axes[0]), images(axes[1]), images(axes[2])}};
  for (int i = 0; i < Side; ++i) fields.origins[i] = sources.averages[i].origin;
  std::optional<FilterInput> field;
  if (normal_field.origin != nullptr)
    field.emplace(loop, SideSources::kReach, Index3{}, normal_field);
  const Cell size = along_lanes ? RimmedTile<true>::kSize : RimmedTile<false>::kSize;
  constexpr int kBand = 8;
  launch(Tiles(loop.box, axes, size, kBand),
         EachReconstructed<Side, Body, T...>{
             {}, body, fields, along_lanes, field, Numbering(size), Walkers<T...>(axes, views...)},
         2 * Side * (along_lanes ? RimmedTile<true>::kFaces : RimmedTile<false>::kFaces));
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
