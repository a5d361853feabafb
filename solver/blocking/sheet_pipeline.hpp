#pragma once

#include <functional>
#include <span>

#include "solver/blocking/slabs.hpp"
#include "solver/parallel/halo.hpp"

namespace mhdbench {

/// Some consecutive sheets of a slab. A sheet is one layer of the slab along its outer axis.
struct Band {
  Loop loop;
  Index shift;             ///< How far the window has moved along the slab.
  bool starts_sweep;       ///< Whether the current step has not yet done the sheet before.
  Index input_offset = 0;  ///< How far the step's input was moved out of the way of its results.

  /// A field in the pipeline's layout, indexed as the block is.
  [[nodiscard]] View held(View field) const {
    return Slab{loop}.held(field).shifted(loop.order[2], -shift);
  }
  [[nodiscard]] View input(View field) const {
    return held(field).shifted(loop.order[2], -input_offset);
  }
};

/// Takes a slab through a chain of stencils along its outer axis, a band at a time, so that the
/// intermediates stay in cache however large the plane is.
///
/// Each step trails the one before by its reach. The sheets at both ends of the slab need a halo,
/// so they wait until last. Intermediates are stored as a shortened slab: its first sheets, and
/// right after them a window that slides to its other end. No sheet is computed twice.
class SheetPipeline {
 public:
  struct Step {
    Index reach = 0;   ///< The step reads its input up to this many sheets away.
    HaloFields input;  ///< The previous step's results, with their halo along the inner axis.
    std::function<void(const Band&)> work;
    bool in_place = false;  ///< Whether its results overwrite its input, `reach` sheets behind.
  };

  /// `depth` is at least the sum of the steps' reaches.
  SheetPipeline(const Block& block, const Slabs& slabs, Index depth);

  /// The layout of the intermediates.
  [[nodiscard]] const Layout& layout() const { return layout_; }

  /// Collective among the ranks that share the slab.
  void run(const Slab& slab, std::span<const Step> steps);

 private:
  /// Returns the shift of the window at the end.
  Index run_interior(const Slab& slab, std::span<const Step> steps);
  void slide(std::span<const Step> steps, Index front, Index shift, Index new_shift) const;
  void move_input(const Step& step, Index from, Index to) const;
  [[nodiscard]] Index input_offset(const Step& step) const {
    return streams_ && step.in_place ? 4 * step.reach : 0;
  }

  const Block& block_;
  HaloExchange halo_;
  Axis inner_;
  Axis outer_;
  Index sheets_;
  Index band_;
  Index margin_;  ///< The sheets that stay at the start, and that the window takes along.
  bool streams_;  ///< Whether the slab passes in bands. If not, each step takes it whole.
  Layout layout_;
};

}  // namespace mhdbench
