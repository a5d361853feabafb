#pragma once

#include "solver/parallel/block.hpp"
#include "solver/scheme.hpp"

namespace mhdbench {

/// Marks the last cells before the outflow boundaries of one axis: 1 there, and 0 elsewhere.
///
/// Such a boundary lets a wave out only if the damping keeps the waves apart. The low-Mach flux
/// does not, and would send most of a sound wave back, so within the rim it becomes Rusanov's.
/// Given boundaries have a rim too, and so do the walls that take a fit, which needs that damping.
class OutflowRim {
 public:
  OutflowRim(const Block& block, Axis axis);

  /// For kernels, on the faces of the axis and in the cells.
  [[nodiscard]] ConstView lower_faces() const { return marks_[0]; }
  [[nodiscard]] ConstView interfaces() const { return lower_faces().shifted(axis_, 1); }
  [[nodiscard]] ConstView cells() const { return marks_[1]; }

 private:
  Axis axis_;
  Memory memory_;
  View marks_;
};

/// A rim needs the full damping, so on a grid that has one, a tuned scheme goes without its tuning.
Tuning tuning_on(const Grid& grid, const Scheme& scheme);

}  // namespace mhdbench
