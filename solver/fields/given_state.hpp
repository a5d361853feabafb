#pragma once

#include <functional>

#include "solver/mesh/view.hpp"

namespace mhdbench {

/// The parts of a State, indexed as the problem's whole grid is.
struct StateViews {
  View fluid;
  View magnetic;
  View scalars;
};

/// The state beyond the boundaries that are `given`.
struct GivenState {
  /// Sets the averages over some cells outside the grid or at its edge, and b on their lower faces.
  /// It runs on the host and on some ranks only, so it must neither throw nor communicate.
  std::function<void(const Box& cells, double time, const StateViews& state)> set;
  bool steady = false;
  /// Whether it solves the equations there, with the problem's sources. It is then set at the end
  /// of each step, and the stages advance it with the rest. Exact values in each stage would
  /// disagree with the integrator's own, whose order is low, and the error would be of that order.
  bool is_solution = false;
};

}  // namespace mhdbench
