#pragma once

#include "solver/kernels/difference.hpp"
#include "solver/parallel/block.hpp"

namespace mhdbench {

/// Turns averages over the faces of one normal, as they arrive slab by slab, into cell averages of
/// their derivative.
class FaceDifference {
 public:
  /// It follows this many fields at once.
  FaceDifference(const Block& block, Axis normal, int fields)
      : normal_(normal),
        spacing_(block.grid().spacing(normal)),
        carry_(block.layout_without_halo().collapsed(normal),
               block.grid().active(normal) ? fields : 0) {}

  /// Sets `cells` to factor · the derivative, or adds that. `faces` is part of a sweep, and `cells`
  /// needs room for the start of the sweep.
  void apply(int field, const Loop& faces, double factor, ConstView values, View cells,
             bool accumulate) {
    kernels::difference(
        {faces, normal_, factor / spacing_, accumulate, values, carry_[field], cells});
  }

 private:
  Axis normal_;
  double spacing_;
  Array carry_;
};

}  // namespace mhdbench
