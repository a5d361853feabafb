#pragma once

#include "solver/fields/centre_values.hpp"
#include "solver/stencils/line.hpp"

/// Derivatives at the centres of cells. They are made a layer at a time and without messages, so
/// visit the cells in the order of for_each_index(). Each change of layer computes a whole layer.
namespace mhdbench {

/// The gradients of any fields of cell averages.
class Gradients {
 public:
  /// `averages` must have the block's layout and a filled halo, and outlive this object. The order
  /// is even, from 2 to 10, and at most twice the block's halo.
  Gradients(const Block& block, ConstView averages, int components, int order);

  [[nodiscard]] Vector3 operator()(int component, const Index3& cell) {
    if (cell[block_.layer_axis()] != layer_) move_to(cell[block_.layer_axis()]);
    return per_axis([&](Axis axis) { return slopes_[3 * component + axis](cell); });
  }

 private:
  void move_to(Index layer);

  const Block& block_;
  ConstView averages_;
  stencils::Line to_points_;
  Triple<stencils::Line> to_slopes_;
  Array halfway_;
  CentreFields slopes_;
  Index layer_ = -1;
};

/// A point of the flow with its first derivatives.
struct LocalFlow {
  CellValues values;
  Triple<Vector3> velocity_gradient{};  ///< Entry n is the gradient of vₙ.
  Triple<Vector3> field_gradient{};     ///< The same for b.

  [[nodiscard]] Vector3 vorticity() const { return curl(velocity_gradient); }
  [[nodiscard]] Vector3 current() const { return curl(field_gradient); }
  /// ∇·v
  [[nodiscard]] double expansion() const {
    return velocity_gradient[kX][kX] + velocity_gradient[kY][kY] + velocity_gradient[kZ][kZ];
  }

 private:
  static Vector3 curl(const Triple<Vector3>& gradient) {
    return per_axis(
        [&](Axis i) { return gradient[previous(i)][next(i)] - gradient[next(i)][previous(i)]; });
  }
};

/// The gradients of the flow in a complete Solution, at its scheme's order.
class FlowGradients {
 public:
  explicit FlowGradients(const Solution& solution);

  [[nodiscard]] LocalFlow operator()(const Index3& cell);

 private:
  bool magnetic_;
  CentreValues centres_;
  Gradients fluid_;
  Gradients field_;
};

}  // namespace mhdbench
