#pragma once

#include <algorithm>

#include "solver/mesh/loop.hpp"
#include "solver/parallel/block.hpp"

namespace mhdbench {

/// A few consecutive planes of faces.
struct Slab {
  Loop loop;    ///< Counts the slab's interfaces from 0 along its middle axis, the normal.
  Index first;  ///< The block's index of the first of them.

  /// A field of the block, indexed as the slab is.
  template <class T>
  [[nodiscard]] BasicView<T> of(BasicView<T> field) const {
    return field.shifted(loop.order[1], first);
  }

  /// Its sheets from `begin` up to `end`.
  [[nodiscard]] Slab part(Index begin, Index end) const {
    return {loop.with(loop.order[2], begin, end), first};
  }
};

/// Cuts a block's faces of one normal into slabs a few faces thick.
///
/// After the reconstruction along the normal, all work on a face involves only faces in its own
/// plane. So a slab can run through the whole flux computation while its intermediates stay in
/// cache, and no rim is computed twice. Slabs normal to x are whole vectors thick.
class Slabs {
 public:
  Slabs(const Block& block, Axis normal);

  [[nodiscard]] Axis normal() const { return order_[1]; }
  /// The axes in the plane of the faces, as the innermost and the outermost loop.
  [[nodiscard]] Axis inner() const { return order_[0]; }
  [[nodiscard]] Axis outer() const { return order_[2]; }

  /// Whether a whole slab would fall out of the cache.
  [[nodiscard]] bool large() const { return large_; }

  /// For fields on a whole slab, with halos in its plane.
  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// For fields on one strip: as much of a slab as stays in the second-level cache.
  [[nodiscard]] Layout strip_layout() const { return {strip_, {}, layout_.order}; }
  /// For the carry of a sweep along `axis`.
  [[nodiscard]] Layout carry_layout(Axis axis) const { return layout_.collapsed(axis); }

  /// Calls `visit` with each slab in turn. They cover the faces at both ends of the block.
  template <class Visit>
  void for_each(Visit visit) const {
    const Index thickness = layout_.extent[normal()];
    const Index end = cells_.end[normal()];
    for (Index first = sweep_start(normal()); first < end; first += thickness) {
      visit(Slab{{cells_.with(normal(), 0, std::min(thickness, end - first)), order_}, first});
    }
  }

  /// Calls `visit(loop)` for each strip of a slab, in order along outer().
  template <class Visit>
  void for_each_strip(const Loop& slab, Visit visit) const {
    const auto cut = [&](const Loop& loop, Axis axis, auto visit_piece) {
      const Index end = loop.box.end[axis];
      for (Index first = loop.box.begin[axis]; first < end; first += strip_[axis]) {
        visit_piece(loop.with(axis, first, std::min(first + strip_[axis], end)));
      }
    };
    cut(slab, normal(), [&](const Loop& thin) { cut(thin, outer(), visit); });
  }

 private:
  Box cells_;
  std::array<Axis, 3> order_;
  bool large_;
  Layout layout_;
  Index3 strip_;
};

}  // namespace mhdbench
