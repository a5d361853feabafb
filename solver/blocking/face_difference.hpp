#pragma once

#include "solver/kernels/transform.hpp"
#include "solver/parallel/block.hpp"

namespace mhdbench {

/// Turns averages over the faces of one normal, as they arrive slab by slab, into cell averages of
/// their derivative.
class FaceDifference {
 public:
  /// `fields` is the number of fields whose sweeps may be in progress at once.
  FaceDifference(const Block& block, Axis normal, int fields);

  /// Sets `cells` to factor · the derivative, or adds that. `faces` is part of a sweep, and `cells`
  /// needs room for the start of the sweep. A `ring` is a periodic sweep that starts at interface
  /// 0, since its last interface equals interface −1. Its first cells are therefore computed last.
  void apply(int field, const Loop& faces, bool ring, double factor, ConstView values, View cells,
             bool accumulate, const kernels::FaceTransformation& to_averages = {});

 private:
  const Block& block_;
  Axis normal_;
  Array carry_;
  Array first_faces_;  ///< A ring's first layer, or vector, of faces.
};

}  // namespace mhdbench
