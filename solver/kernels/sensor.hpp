#pragma once

#include "solver/kernels/level.hpp"
#include "solver/kernels/primitive.hpp"
#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

namespace mhdbench::kernels {

struct Primitives {
  Loop loop;
  const Physics& physics;
  ConstView fluid;
  ConstView faces;
  View primitives;
};

struct PrimitivesSurvey {
  bool physical;         ///< As in is_physical().
  double largest_field;  ///< The largest |b|.
};

/// Computes the primitive variables directly from the averages, with b as the mean of two faces.
PrimitivesSurvey to_primitives(const Primitives& arguments);

struct Roughness {
  Loop loop;
  bool magnetic;
  double largest_field;  ///< The largest |b| on the whole grid.
  ConstView primitives;
  Index3 periods;  ///< See Block::period().
  View levels;
};

/// Marks the cells where a primitive variable is too rough for linear stencils, and leaves the
/// others as they are. Returns whether it has marked any.
bool find_rough_cells(const Roughness& arguments);

struct Widen {
  static constexpr int kFarthest = 2;  ///< The largest reach.

  Loop loop;
  Axis axis;
  int reach;
  ConstView from;
  View to;
};

/// Gives each cell the largest value within `reach` cells along an axis.
void widen(const Widen& arguments);

struct FallBack {
  Loop loop;
  const Physics& physics;
  ConstView levels;
  ConstView fluid;  ///< The averages, with b as the mean of two faces.
  ConstView mean_field;
  View point_fluid;  ///< It may be `fluid` itself.
  View point_field;
};

/// Replaces the high-order point values by the averages in marked cells, and wherever the point
/// values are unphysical.
void fall_back_on_averages(const FallBack& arguments);

struct MarkedChoice {
  Loop loop;
  ConstView levels;
  ConstView other_levels;  ///< For cells, `levels` again. For faces, the levels of the cells below.
  ConstView from;
  View to;
};

/// Copies a field wherever either of the two levels is marked.
void copy_where_marked(const MarkedChoice& arguments);

struct Levels {
  Loop loop;  ///< It must run along the lanes, and is not rounded up to whole vectors.
  ConstView levels;
};

/// The number of cells of fifth order, and then the number of lower order.
using CellCounts = std::array<std::uint64_t, 2>;
CellCounts count_levels(const Levels& arguments);

}  // namespace mhdbench::kernels
