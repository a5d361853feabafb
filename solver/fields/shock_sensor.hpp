#pragma once

#include "solver/kernels/primitive.hpp"
#include "solver/parallel/halo.hpp"
#include "solver/state.hpp"

namespace mhdbench {

/// Sets `to` on the block's cells to the largest of `from` within `reach` cells along every axis.
/// All have the block's layout. It fills halos of `from`, and overwrites `spare`. Collective.
void widen_marks(const Block& block, HaloExchange& halo, int reach, View from, View spare, View to);

/// What a shock-capturing scheme knows of a state before it forms any flux.
class ShockSensor {
 public:
  ShockSensor(const Block& block, const Physics& physics);

  /// b needs its halo. Returns whether this rank's cells are all physical. Collective.
  bool update(const State& state);
  /// Takes the findings of another sensor; see Array::assign().
  void assign(const ShockSensor& other, const Index3& offset);
  /// On any rank.
  [[nodiscard]] bool has_marks() const { return has_marks_; }

  /// Gives the primitives the halo that upwind fluxes need: along the axes with a period too, and a
  /// mirror image in place of a fit, which is not positive near a shock. Collective.
  void complete_primitives() const;

  /// See `primitive`.
  [[nodiscard]] ConstView primitives() const { return primitives_[0]; }
  /// b as the mean of two faces. It is with this that the scheme keeps the pressure positive.
  [[nodiscard]] ConstView mean_field() const { return primitives_[primitive::kField]; }
  /// Fifth order in and near the rough cells, else linear.
  [[nodiscard]] ConstView levels() const { return levels_[0]; }

  /// Mends values of high order on a box, which mean nothing where the flow is rough.
  void fall_back_on_averages(const Box& box, const State& state, View fluid, View field) const;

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
