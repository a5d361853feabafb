#pragma once

#include "solver/blocking/slabs.hpp"
#include "solver/stencils/weno_settings.hpp"

namespace mhdbench {

/// The cell average of a derivative along one axis, from cell averages: WENO to the faces, the
/// mean of the two sides, then the difference of the faces.
class CentralDerivative {
 public:
  CentralDerivative(const Block& block, Axis axis, const Weno& weno);

  /// Sets `result` to factor · ∂field, or adds that. The field needs its halo.
  void set(double factor, ConstView field, View result) { apply(factor, field, result, false); }
  void add(double factor, ConstView field, View result) { apply(factor, field, result, true); }

 private:
  void apply(double factor, ConstView field, View result, bool accumulate);

  Slabs slabs_;
  Weno weno_;
  double spacing_;
  Array sides_;
  Array carry_;
};

}  // namespace mhdbench
