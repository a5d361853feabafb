#pragma once

#include "solver/kernels/primitive.hpp"
#include "solver/parallel/halo.hpp"
#include "solver/state.hpp"

namespace mhdbench {

/// Sets `to` on the block's cells to the largest of `from` within `reach` cells along every axis.
/// All three fields have the block's layout. The function fills halos of `from`, and overwrites
/// `spare`. Collective.
void widen_marks(const Block& block, HaloExchange& halo, int reach, View from, View spare, View to);

/// Finds the rough cells of a state, before a shock-capturing scheme forms any flux. It also holds
/// the primitive variables.
class ShockSensor {
 public:
  ShockSensor(const Block& block, const Physics& physics);

  /// Marks the rough cells of a state, whose b must have its halo. Returns whether this rank's
  /// cells are all physical. Collective.
  bool update(const State& state);
  /// Copies the results of another sensor; see Array::assign().
  void assign(const ShockSensor& other, const Index3& offset);
  /// Whether any rank has a rough cell.
  [[nodiscard]] bool has_marks() const { return has_marks_; }

  /// Gives the primitives the halo that upwind fluxes need: along the axes with a period too, and a
  /// mirror image in place of a fit, which is not positive near a shock. Collective.
  void complete_primitives() const;

  /// The namespace `primitive` names the components.
  [[nodiscard]] ConstView primitives() const { return primitives_[0]; }
  /// b as the mean of two faces. The scheme keeps the pressure positive with respect to this field.
  [[nodiscard]] ConstView mean_field() const { return primitives_[primitive::kField]; }
  /// The level of each cell: fifth order in and near the rough cells, and linear elsewhere.
  [[nodiscard]] ConstView levels() const { return levels_[0]; }

  /// Replaces values of high order on a box by the cell averages where the flow is rough, since
  /// they mean nothing there.
  void fall_back_on_averages(const Box& box, const State& state, View fluid, View field) const;
  /// Copies one field in the block's marked cells.
  void copy_where_marked(ConstView from, View to) const;

 private:
  [[nodiscard]] HaloFields primitives_with_parities() const;

  const Block& block_;
  const Physics& physics_;
  mutable HaloExchange halo_;
  mutable CellFields primitives_;
  CellFields rough_;
  CellFields levels_;
  bool has_marks_ = false;
};

}  // namespace mhdbench
