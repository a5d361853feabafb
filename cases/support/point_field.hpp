#pragma once

#include <functional>

#include "cases/support/quadrature.hpp"

namespace mhdbench {

/// An empty function counts as zero.
using PointFunction = std::function<double(const Vector3& position)>;

/// b = uniform + varying + ∇×potential.
struct PointField {
  Vector3 uniform{};
  Triple<PointFunction> varying{};
  Triple<PointFunction> potential{};
};

/// Averages a PointField at the order of the CellRule. Cell indices are those of the whole grid.
class FieldAverages {
 public:
  FieldAverages(const Grid& grid, PointField field);

  /// b averaged over the cell's lower faces. The potential's part has no divergence on any grid.
  [[nodiscard]] Vector3 on_faces(const Index3& cell) const { return mean(cell, false); }
  [[nodiscard]] Vector3 over_cell(const Index3& cell) const { return mean(cell, true); }
  /// The average of ½b² over the cell.
  [[nodiscard]] double energy(const Index3& cell) const;

 private:
  [[nodiscard]] Vector3 mean(const Index3& cell, bool over_cell) const;
  [[nodiscard]] double mean(const PointFunction& function, const Index3& cell,
                            const CellRule::Extent& extent) const;
  /// Adds `sign` times the derivative of a function along an axis to the value at each node.
  void add_slopes(const PointFunction& function, Axis axis, double sign, const Index3& cell,
                  std::vector<double>& values) const;

  Grid grid_;
  PointField field_;
  CellRule rule_;
  Grid lattice_;  ///< Numbers the quadrature nodes of a cell.
  /// `offsets_` holds the positions of the nodes and of both faces along one axis.
  /// `slope_weights_[node]` holds their weights in the derivative at that node.
  std::vector<double> offsets_;
  std::vector<std::vector<double>> slope_weights_;
};

}  // namespace mhdbench
