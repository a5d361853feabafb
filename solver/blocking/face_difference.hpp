#pragma once

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// Turns averages over the faces of one normal, as they arrive slab by slab, into cell averages of
/// their derivative.
class FaceDifference {
 public:
  /// It follows this many fields at once.
  FaceDifference(const Block& block, Axis normal, int fields);

  /// Sets `cells` to factor · the derivative, or adds that. `faces` is part of a sweep, and `cells`
  /// needs room for the start of the sweep. A sweep that is a `ring` starts at interface 0, since
  /// its last one stands for that at −1; its first cells then come last.
  void apply(int field, const Loop& faces, bool ring, double factor, ConstView values, View cells,
             bool accumulate);

 private:
  const Block& block_;
  Axis normal_;
  Array carry_;
  Array first_faces_;  ///< Of a ring: one layer, or a vector of them.
};

}  // namespace mhdbench
