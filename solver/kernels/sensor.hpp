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

/// From the averages as they are, with b as the mean of two faces.
void to_primitives(const Primitives& arguments);

struct Roughness {
  Loop loop;
  bool magnetic;
  double largest_field;  ///< On the whole grid.
  ConstView primitives;
  Index3 periods;  ///< See Block::period().
  View levels;
};

/// Marks the cells where a primitive variable is too rough for linear stencils, and leaves the
/// others as they are. Returns whether it has marked any.
bool find_rough_cells(const Roughness& arguments);

struct Widen {
  Loop loop;
  Axis axis;
  int reach;
  ConstView from;
  View to;
};

/// The largest value within `reach` cells along an axis.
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

/// Puts the averages in place of values of high order in marked cells, and where those are
/// unphysical.
void fall_back_on_averages(const FallBack& arguments);

struct MarkedChoice {
  Loop loop;
  ConstView levels;
  ConstView other_levels;  ///< The same again, or for faces those of the cells below.
  ConstView from;
  View to;
};

/// Copies a field wherever either of the two levels is marked.
void copy_where_marked(const MarkedChoice& arguments);

struct Levels {
  Loop loop;  ///< Along the lanes. Exactly its cells count.
  ConstView levels;
};

/// The cells of fifth order, and then those of lower order.
using CellCounts = std::array<std::uint64_t, 2>;
CellCounts count_levels(const Levels& arguments);

}  // namespace mhdbench::kernels
