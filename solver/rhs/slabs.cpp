#include "solver/rhs/slabs.hpp"

namespace mhdbench {
namespace {

/// Up to this many faces in a plane, thin slabs stay in the last-level cache whole, and so do the
/// planes of the state that the next slab reads again. Beyond it, thicker ones read those less
/// often.
constexpr Index kSmallPlane = 5000;
constexpr Index kThickness = 4;
/// The point values of a strip, 15 fields, then take a quarter of a megabyte.
constexpr Index kStripFaces = 2048;

/// The same on all ranks, whose blocks may differ in size.
bool has_large_planes(const Block& block, Axis normal) {
  const auto cells = [&](Axis axis) { return block.grid().cells[axis] / block.split()[axis]; };
  return cells(next(normal)) * cells(previous(normal)) > kSmallPlane;
}

Layout slab_layout(const Block& block, const std::array<Axis, 3>& order, bool large) {
  const auto [inner, normal, outer] = order;
  Layout layout = block.layout();
  layout.extent[normal] = (normal == kX ? kMaxLanes : kThickness) * (large ? 2 : 1);
  layout.halo[normal] = 0;
  layout.halo[outer] *= 2;  // Results may be stored some sheets behind their inputs.
  if (inner == kX) layout.order = order;
  return layout;
}

}  // namespace

Slabs::Slabs(const Block& block, Axis normal)
    : cells_(block.cells()),
      order_{normal == kX ? kY : kX, normal, normal == kZ ? kY : kZ},
      large_(has_large_planes(block, normal)),
      layout_(slab_layout(block, order_, large_)),
      strip_sheets_(
          std::max<Index>(kStripFaces / (layout_.extent[normal] * layout_.extent[inner()]), 1)) {}

Layout Slabs::strip_layout() const {
  Layout strip{.extent = layout_.extent, .order = layout_.order};
  strip.extent[outer()] = strip_sheets_;
  return strip;
}

}  // namespace mhdbench
