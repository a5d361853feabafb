#pragma once

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// A few consecutive planes of faces.
struct Slab {
  Loop loop;  ///< Over interfaces along its middle axis, the normal.

  /// Scratch memory in the slabs' layout, indexed as the block is.
  [[nodiscard]] View held(View scratch) const {
    return scratch.shifted(loop.order[1], -loop.box.begin[loop.order[1]]);
  }
};

/// Cuts a block's faces of one normal into slabs a few faces thick.
///
/// After the reconstruction along the normal, all work on a face involves only faces in its own
/// plane. So a slab can run through the whole flux computation while its intermediates stay in
/// cache, and no face is computed twice. Slabs across the rows are whole vectors thick. An inactive
/// normal has one plane. On a GPU, one slab and one strip hold all faces.
class Slabs {
 public:
  Slabs(const Block& block, Axis normal);

  [[nodiscard]] Axis normal() const { return all_.order[1]; }
  /// The axes in the plane of the faces, as the innermost and the outermost loop. If just one is
  /// active, it is the inner one.
  [[nodiscard]] Axis inner() const { return all_.order[0]; }
  [[nodiscard]] Axis outer() const { return all_.order[2]; }

  [[nodiscard]] Index thickness() const { return thickness_; }
  /// Whether a whole slab would fall out of the cache.
  [[nodiscard]] bool large() const { return large_; }
  /// The layout of fields on a whole slab, with halos in its plane.
  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// The layout of fields on one strip. A strip is as much of a slab as stays in the second-level
  /// cache.
  [[nodiscard]] Layout strip_layout() const { return {strip_, {}, layout_.order, layout_.place}; }
  /// The layout of a carry: the values that a sweep along `axis` keeps from one call to the next.
  [[nodiscard]] Layout carry_layout(Axis axis) const { return layout_.collapsed(axis); }

  /// Whether the sweep is a ring: its slabs leave out interface −1, which is the periodic image of
  /// their last interface.
  [[nodiscard]] bool ring() const { return ring_; }
  /// The interfaces before a ring's first. They must still be reconstructed, to give the left side
  /// of its first interface.
  [[nodiscard]] Slab run_up() const {
    return {all_.with(normal(), normal() == all_.lanes ? -kMaxLanes : -1, 0)};
  }

  /// Calls `visit` with each slab in turn. They cover the faces at both ends of the block.
  template <class Visit>
  void for_each(Visit visit) const {
    for_each_piece(all_, normal(), thickness_, [&](const Loop& slab) { visit(Slab{slab}); });
  }

  /// Calls `visit(loop)` for each strip of a slab, in order along outer().
  template <class Visit>
  void for_each_strip(const Loop& slab, Visit visit) const {
    for_each_piece(slab, normal(), strip_[normal()], [&](const Loop& thin) {
      for_each_piece(thin, outer(), strip_[outer()], visit);
    });
  }

 private:
  void cut_to_fit_the_cache(const Block& block);

  Loop all_;
  bool ring_;
  bool large_;
  Index thickness_ = 1;
  Layout layout_;
  Index3 strip_;
};

/// Scratch memory that holds just this box, indexed as the block is.
inline View held_at(const Box& box, View scratch) { return scratch.shifted(-1 * box.begin); }

}  // namespace mhdbench
