#pragma once

#include <algorithm>

#include "solver/mesh/triple.hpp"

namespace mhdbench {

/// The whole periodic, uniform grid.
struct Grid {
  Index3 cells{};
  Vector3 length{1, 1, 1};
  Vector3 lower{};  ///< The corner with the smallest coordinates.

  [[nodiscard]] Index cell_count() const { return product(cells); }

  [[nodiscard]] double spacing(Axis axis) const {
    return length[axis] / static_cast<double>(cells[axis]);
  }

  [[nodiscard]] Vector3 spacings() const { return {spacing(kX), spacing(kY), spacing(kZ)}; }

  [[nodiscard]] double smallest_spacing() const { return std::ranges::min(spacings()); }

  /// The coordinate of a cell's lower face.
  [[nodiscard]] double face(Axis axis, Index cell) const {
    return lower[axis] + static_cast<double>(cell) * spacing(axis);
  }

  [[nodiscard]] double centre(Axis axis, Index cell) const {
    return lower[axis] + (static_cast<double>(cell) + 0.5) * spacing(axis);
  }

  /// The position of a cell in an array of the whole grid, x fastest.
  [[nodiscard]] Index ordinal(const Index3& cell) const {
    return cell[kX] + cells[kX] * (cell[kY] + cells[kY] * cell[kZ]);
  }

  /// The periodic image of a cell that lies inside the grid.
  [[nodiscard]] Index wrapped(Axis axis, Index cell) const {
    return (cell % cells[axis] + cells[axis]) % cells[axis];
  }
};

}  // namespace mhdbench
