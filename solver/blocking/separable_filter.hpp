#pragma once

#include "solver/parallel/halo.hpp"
#include "solver/stencils/line.hpp"

namespace mhdbench {

/// How many layers along `axis` hold about `cells` cells. The same on all ranks.
Index layers_holding(Index cells, const Block& block, Axis axis);

/// Applies the product of one stencil along each active axis to a field of a block.
///
/// A few layers at a time pass through all stencils while they are in cache. Along a periodic axis
/// that the rank owns whole, the intermediates wrap round; along the others they include the halo.
class SeparableFilter {
 public:
  using Stencils = Triple<stencils::Line>;

  explicit SeparableFilter(const Block& block);

  /// Fills as much of the halo as apply() reads with stencils of this reach. Collective.
  void fill_halo(const HaloFields& fields, Index reach);

  /// Sets `to` on a box, or adds to it. The box is the block's cells; or its edges, if stencils
  /// reach that far; or its faces, if the stencil along their normal is the identity.
  void apply(const Stencils& stencils, const Box& box, ConstView from, View to,
             bool accumulate = false);

 private:
  [[nodiscard]] bool wraps(Axis axis) const {
    return block_.split()[axis] == 1 && !block_.grid().bounded(axis);
  }

  const Block& block_;
  HaloExchange halo_;
  std::vector<Axis> passes_;  ///< From the slowest axis to the fastest.
  Index layers_;
  Array intermediates_;  ///< After each pass but the last.
};

}  // namespace mhdbench
