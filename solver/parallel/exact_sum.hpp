#pragma once

#include "solver/kernels/fixed_point_sum.hpp"
#include "solver/parallel/communicator.hpp"

namespace mhdbench {

/// A sum of doubles over all ranks without rounding, and hence the same on any number of them.
class ExactSum : public FixedPointSum {
 public:
  using FixedPointSum::FixedPointSum;

  /// The sum over all ranks. Collective.
  [[nodiscard]] double total(const Communicator& ranks) const {
    Words all = words();
    ranks.sum(all);
    return FixedPointSum(all).value();
  }
};

}  // namespace mhdbench
