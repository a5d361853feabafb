#pragma once

#include <vector>

#include "solver/mesh/box.hpp"
#include "solver/mesh/grid.hpp"

namespace mhdbench {

struct QuadratureNode {
  double offset;  ///< From the centre of a cell, in cells.
  double weight;
};

/// The Gauss-Legendre rule for the average over a cell, exact up to degree 2·points − 1.
std::vector<QuadratureNode> gauss_legendre(int points);

/// The weights of the derivative at `places[at]` of the polynomial through all places. They apply
/// to the differences from the value there.
std::vector<double> derivative_weights(const std::vector<double>& places, std::size_t at);

/// Gauss's rule along the active axes of a grid. Its order is 12 in 1D and 2D, and 10 in 3D.
class CellRule {
 public:
  /// The axes along which a cell, a face or an edge extends.
  using Extent = Triple<bool>;
  static constexpr Extent kCell{true, true, true};

  explicit CellRule(const Grid& grid);

  [[nodiscard]] const std::vector<QuadratureNode>& nodes() const { return nodes_; }

  /// The middle of a cell, or of its face or edge that lies lowest along the other axes.
  [[nodiscard]] Vector3 middle(const Index3& cell, const Extent& extent) const {
    return per_axis([&](Axis i) {
      return extent[i] || !grid_.active(i) ? grid_.centre(i, cell[i]) : grid_.face(i, cell[i]);
    });
  }

  /// Calls `visit(position, weight, node)` for each node. `node` is its index along each axis.
  template <class Visit>
  void for_each_node(const Index3& cell, const Extent& extent, Visit visit) const {
    const Vector3 centre = middle(cell, extent);
    const Index3 counts =
        per_axis([&](Axis i) { return extent[i] && grid_.active(i) ? std::ssize(nodes_) : 1; });
    for_each_index({{}, counts}, [&](const Index3& n) {
      const auto node =
          per_axis([&](Axis i) { return counts[i] > 1 ? nodes_[n[i]] : QuadratureNode{0, 1}; });
      visit(centre + per_axis([&](Axis i) { return node[i].offset * grid_.spacing(i); }),
            product(per_axis([&](Axis i) { return node[i].weight; })), n);
    });
  }

 private:
  Grid grid_;
  std::vector<QuadratureNode> nodes_;
};

}  // namespace mhdbench
