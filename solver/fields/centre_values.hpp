#pragma once

#include "solver/fields/cell_values.hpp"
#include "solver/fields/solution.hpp"

namespace mhdbench {

/// Point values of a Solution at the centres of its cells, at the scheme's order. They are made
/// one plane of constant z at a time, and stay in cache while they are used.
class CentreValues {
 public:
  explicit CentreValues(const Solution& solution);

  /// Makes plane k the one that the fields show, and returns its cells.
  Box move_to(Index k);

  [[nodiscard]] ConstView fluid() const { return shown_fluid()[0]; }
  [[nodiscard]] ConstView magnetic() const { return shown_magnetic()[0]; }

  /// The values in any cell. Visit the cells plane by plane; each change of plane costs a plane.
  [[nodiscard]] CellValues operator()(const Index3& cell) {
    if (cell[kZ] != plane_) move_to(cell[kZ]);
    return cell_values(shown_fluid(), shown_magnetic(), cell);
  }

  /// Transforms other cell averages, which need their halo, on a plane.
  void transform(const Box& plane, const CellFields& averages, CentreFields& points) const;

  /// The layout of fields on one plane.
  [[nodiscard]] Layout layout() const {
    return solution_.block().layout_without_halo().collapsed(kZ);
  }

 private:
  /// At second order the averages are the point values.
  [[nodiscard]] const Array& shown_fluid() const {
    return transforms_ ? static_cast<const Array&>(fluid_) : solution_.state().fluid;
  }
  [[nodiscard]] const Array& shown_magnetic() const {
    return transforms_ ? static_cast<const Array&>(magnetic_) : solution_.cell_field();
  }

  const Solution& solution_;
  bool transforms_;
  CentreFields fluid_;
  CentreFields magnetic_;
  Index plane_ = -1;
};

}  // namespace mhdbench
