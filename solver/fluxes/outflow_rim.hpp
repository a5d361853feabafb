#pragma once

#include "solver/parallel/block.hpp"
#include "solver/scheme.hpp"

namespace mhdbench {

/// Marks the rim, the last cells before the outflow boundaries of one axis: 1 there, 0 elsewhere.
///
/// Such a boundary lets a wave out only if the damping does not mix the characteristic waves. The
/// low-Mach flux mixes them, and would send most of a sound wave back, so within the rim it becomes
/// Rusanov's. Given boundaries have a rim too, and so do the walls that take a fit, which needs
/// that damping.
class OutflowRim {
 public:
  OutflowRim(const Block& block, Axis axis);

  /// The marks on the faces of the axis and in the cells, as kernels read them.
  [[nodiscard]] ConstView lower_faces() const { return marks_[0]; }
  [[nodiscard]] ConstView interfaces() const { return lower_faces().shifted(axis_, 1); }
  [[nodiscard]] ConstView cells() const { return marks_[1]; }

 private:
  Axis axis_;
  Memory memory_;
  View marks_;
};

/// Returns the tuning to use on a grid. A rim needs the full damping, so a grid with a rim gets no
/// tuning.
Tuning tuning_on(const Grid& grid, const Scheme& scheme);

}  // namespace mhdbench
