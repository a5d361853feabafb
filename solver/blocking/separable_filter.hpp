#pragma once

#include "solver/parallel/halo.hpp"
#include "solver/stencils/line.hpp"

namespace mhdbench {

/// How many layers along `axis` hold about `cells` cells. The same on all ranks.
Index layers_holding(Index cells, const Block& block, Axis axis);

/// Applies the product of one stencil along each axis to a field of a block.
///
/// A few planes at a time pass through all three stencils while they are in cache. Along an axis
/// that the rank owns whole, the intermediates wrap round; along the others they include the halo.
class SeparableFilter {
 public:
  using Stencils = Triple<stencils::Line>;

  explicit SeparableFilter(const Block& block);

  /// Fills as much of the halo as apply() reads with stencils of this reach. Collective.
  void fill_halo(View fields, int components, Index reach);
  /// Sets `to` on the block's cells, or adds to it.
  void apply(const Stencils& stencils, ConstView from, View to, bool accumulate = false);

 private:
  const Block& block_;
  HaloExchange halo_;
  Index planes_;
  Array passes_;  ///< After z, and after y.
};

}  // namespace mhdbench
