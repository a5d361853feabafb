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
  /// Whether the given state solves the equations, with the problem's sources. Such a state is
  /// imposed only at the end of each step, and the stages advance it like any other cells. The
  /// integrator's stage values are of low order, so exact values in each stage would disagree with
  /// them and leave an error of that low order.
  bool is_solution = false;
};

}  // namespace mhdbench
