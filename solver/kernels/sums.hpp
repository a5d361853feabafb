#pragma once

#include <optional>

#include "solver/kernels/fixed_point_sum.hpp"
#include "solver/mesh/loop.hpp"

/// Exact sums over the box of a loop, which must run along the lanes.
namespace mhdbench::kernels {

struct FieldSum {
  Loop loop;
  ConstView field;
  /// If given, each value is multiplied by the reciprocal of this.
  std::optional<ConstView> divisor = std::nullopt;
};

FixedPointSum sum_field(const FieldSum& arguments);

struct DotSum {
  Loop loop;
  ConstView first;  ///< Both `first` and `second` have three components.
  ConstView second;
  std::optional<ConstView> weight = std::nullopt;
};

/// Sums weight · (first · second), without fused multiply-adds.
FixedPointSum sum_dot(const DotSum& arguments);

}  // namespace mhdbench::kernels
