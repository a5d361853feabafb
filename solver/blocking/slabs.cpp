#include "solver/blocking/slabs.hpp"

namespace mhdbench {
namespace {

/// Up to this many faces in a plane, a thin slab stays in the last-level cache whole, and so do the
/// planes of the state that the next slab reads again.
constexpr Index kSmallPlane = 5000;
/// The point values of a strip, 15 fields, then take a quarter of a megabyte.
constexpr Index kStripFaces = 2048;

constexpr Index thinnest(Axis normal) { return normal == kX ? kMaxLanes : 4; }

/// Large slabs are thicker, so that they read the state from memory less often. The limit is the
/// cache, which must hold as many of their sheets as the stencils span.
Index thickening(const Block& block, Axis inner) {
  constexpr Index kLongestRows = 1024;
  return std::clamp<Index>(std::min(12 / block.halo(), kLongestRows / block.common_side(inner)), 1,
                           4);
}

}  // namespace

Slabs::Slabs(const Block& block, Axis normal)
    : cells_(block.cells()),
      order_{normal == kX ? kY : kX, normal, normal == kZ ? kY : kZ},
      large_(block.common_side(inner()) * block.common_side(outer()) > kSmallPlane),
      layout_(block.layout()),
      strip_(layout_.extent) {
  layout_.extent[normal] = thinnest(normal) * (large_ ? thickening(block, inner()) : 1);
  layout_.halo[normal] = 0;
  if (inner() == kX) layout_.order = order_;
  strip_[normal] = thinnest(normal);
  strip_[outer()] = std::max<Index>(kStripFaces / (strip_[normal] * strip_[inner()]), 1);
}

}  // namespace mhdbench
