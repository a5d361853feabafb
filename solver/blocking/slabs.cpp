#include "solver/blocking/slabs.hpp"

#include <algorithm>

namespace mhdbench {
namespace {

/// Up to this many faces in a plane, a thin slab stays in the last-level cache whole, and so do the
/// planes of the state that the next slab reads again.
constexpr Index kSmallPlane = 5000;
/// The point values of a strip, 15 fields, then take a quarter of a megabyte.
constexpr Index kStripFaces = 2048;

Loop interfaces_of(const Block& block, Axis normal) {
  std::array<Axis, 3> order = block.grid().axes();
  if (order[0] == normal) std::swap(order[0], order[1]);
  if (order[2] == normal) std::swap(order[2], order[1]);
  Loop loop = block.loop();
  loop.order = order;
  if (block.grid().active(normal) && !block.is_ring(normal))
    loop.box.begin[normal] = loop.sweep_start(normal);
  return loop;
}

/// Large slabs are thicker, so that they read the state from memory less often. The limit is the
/// cache, which must hold as many of their sheets as the stencils span.
Index thickening(const Block& block, Axis inner) {
  constexpr Index kLongestRows = 1024;
  return std::clamp<Index>(std::min(12 / block.halo(), kLongestRows / block.common_side(inner)), 1,
                           4);
}

}  // namespace

Slabs::Slabs(const Block& block, Axis normal)
    : all_(interfaces_of(block, normal)),
      ring_(block.is_ring(normal)),
      large_(block.place() == Place::kHost &&
             block.common_side(inner()) * block.common_side(outer()) > kSmallPlane),
      layout_(block.layout()),
      strip_(block.cells().end) {
  strip_[normal] = thickness_ = all_.box.extent()[normal];
  if (block.place() == Place::kHost) cut_to_fit_the_cache(block);
  if (block.grid().active(normal)) {
    layout_.extent[normal] = thickness_;
    layout_.halo[normal] = 0;
  }
  if (inner() == all_.lanes) layout_.order = all_.order;
}

void Slabs::cut_to_fit_the_cache(const Block& block) {
  Index& planes = strip_[normal()];
  if (block.grid().active(normal())) {
    planes = normal() == all_.lanes ? kMaxLanes : 4;
    // With one sheet, a slab must be thicker to outweigh the cost of the calls.
    if (!block.grid().active(outer()))
      planes *= std::max<Index>(kStripFaces / (planes * block.common_side(inner())), 1);
    thickness_ = planes * (large_ ? thickening(block, inner()) : 1);
  }
  if (block.grid().active(outer()))
    strip_[outer()] = std::max<Index>(kStripFaces / (planes * strip_[inner()]), 1);
}

}  // namespace mhdbench
