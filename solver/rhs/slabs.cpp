#include "solver/rhs/slabs.hpp"

namespace mhdbench {
namespace {

/// Thinner slabs read the state's planes more often; thicker ones fall out of the cache.
constexpr Index kThickness = 4;
/// The point values of a band, 15 fields, then take a quarter of a megabyte.
constexpr Index kBandFaces = 2048;

Layout slab_layout(const Block& block, const std::array<Axis, 3>& order) {
  const auto [inner, normal, outer] = order;
  Layout layout = block.layout();
  layout.extent[normal] = normal == kX ? kMaxLanes : kThickness;
  layout.halo[normal] = 0;
  layout.halo[outer] *= 2;  // Results may be stored some sheets behind their inputs.
  if (inner == kX) layout.order = order;
  return layout;
}

}  // namespace

Slabs::Slabs(const Block& block, Axis normal)
    : cells_(block.cells()),
      order_{normal == kX ? kY : kX, normal, normal == kZ ? kY : kZ},
      layout_(slab_layout(block, order_)),
      band_sheets_(
          std::max<Index>(kBandFaces / (layout_.extent[normal] * layout_.extent[inner()]), 1)) {}

Layout Slabs::band_layout() const {
  Layout band{.extent = layout_.extent, .order = layout_.order};
  band.extent[outer()] = band_sheets_;
  return band;
}

}  // namespace mhdbench
