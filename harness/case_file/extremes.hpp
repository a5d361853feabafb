#pragma once

#include "cases/support/point_field.hpp"

namespace mhdbench {

struct Extreme {
  double value;
  Vector3 place;
};

/// The least and the largest finite value of a function in a grid's box. They are sought on a
/// lattice that holds the corners and centres of the cells, unless there are too many, and then
/// refined. A feature between the points of the lattice may be missed.
std::array<Extreme, 2> extremes_in(const Grid& grid, const PointFunction& function);

/// The place of an extreme that the nodes of the CellRule miss by over half the function's range.
std::optional<Vector3> unresolved_extreme(const Grid& grid, const PointFunction& function);

}  // namespace mhdbench
