#pragma once

#include <vector>

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// Marks the last cells before the outflow boundaries of one axis: 1 there, and 0 elsewhere.
///
/// Such a boundary lets a wave out only if the damping keeps the waves apart. The low-Mach flux
/// does not, and would send most of a sound wave back, so within the rim it becomes Rusanov's.
class OutflowRim {
 public:
  OutflowRim(const Block& block, Axis axis);

  /// For kernels, on the faces of the axis and in the cells.
  [[nodiscard]] ConstView lower_faces() const { return marks_from(0); }
  [[nodiscard]] ConstView interfaces() const { return lower_faces().shifted(axis_, 1); }
  [[nodiscard]] ConstView cells() const { return marks_from(1); }

 private:
  [[nodiscard]] ConstView marks_from(std::size_t list) const {
    return {marks_[list].data() + kMaxLanes * copies_, along(axis_, stride_)};
  }

  Axis axis_;
  Index copies_;  ///< Of each mark; a vector that lies across the axis needs one a lane.
  Index stride_;
  std::array<std::vector<double>, 2> marks_;
};

}  // namespace mhdbench
