#pragma once

#include <functional>

#include "solver/blocking/consumer.hpp"
#include "solver/fields/solution.hpp"

namespace mhdbench {

/// Transforms the cell averages of a Solution to point values at the cells' centres, and back. All
/// calls are collective.
class PointValues {
 public:
  using Visitor = std::function<void(const Loop& cells, ConstView fluid, ConstView magnetic)>;

  PointValues() = default;
  PointValues(const PointValues&) = delete;
  PointValues& operator=(const PointValues&) = delete;
  virtual ~PointValues() = default;

  /// Call this after the solution has changed.
  virtual void update() = 0;

  /// Allocates the memory that visit() needs.
  virtual void expect_visits() = 0;
  /// Calls the visitor with the point values of all cells, piece by piece. Call it after the ideal
  /// fluxes.
  virtual void visit(const Visitor& visitor) = 0;

  /// Sets `averages` to the cell averages of a field of point values, or adds those. If there is a
  /// consumer, it takes the result, and `averages` is left undefined.
  virtual void average(View points, const Parity& parity, View averages, bool accumulate,
                       const Consumer* consumer) = 0;
};

}  // namespace mhdbench
