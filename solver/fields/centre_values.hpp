#pragma once

#include "solver/fields/cell_values.hpp"
#include "solver/fields/solution.hpp"

namespace mhdbench {

/// Point values of a Solution at the centres of its cells, at the scheme's order. The host makes
/// them one layer of the block at a time, so that they stay in cache while they are used. On a GPU,
/// a single layer is as thick as the block.
class CentreValues {
 public:
  explicit CentreValues(const Solution& solution);

  [[nodiscard]] Index layers() const {
    return whole_ ? 1 : solution_.block().cells().end[layer_axis_];
  }

  /// Computes the point values of layer k for fluid() and magnetic(), and returns its cells.
  Box move_to(Index k);

  [[nodiscard]] ConstView fluid() const { return shown_fluid()[0]; }
  [[nodiscard]] ConstView magnetic() const { return shown_magnetic()[0]; }

  /// Returns the values in any cell, on the host only. Visit the cells layer by layer, since each
  /// change of layer computes a whole layer.
  [[nodiscard]] CellValues operator()(const Index3& cell) {
    if (cell[layer_axis_] != layer_) move_to(cell[layer_axis_]);
    return cell_values(shown_fluid(), shown_magnetic(), cell);
  }

  /// Transforms other cell averages, which need their halo, on a layer.
  void transform(const Box& layer, const CellFields& averages, CentreFields& points) const;

  /// The layout of fields on one layer.
  [[nodiscard]] Layout layout() const {
    const Layout all = solution_.block().layout_without_halo();
    return whole_ ? all : all.collapsed(layer_axis_);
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
  Axis layer_axis_;
  bool whole_;
  bool transforms_;
  CentreFields fluid_;
  CentreFields magnetic_;
  Index layer_ = -1;
};

}  // namespace mhdbench
