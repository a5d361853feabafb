#pragma once

#include <deque>
#include <functional>

#include "solver/fields/host_copy.hpp"
#include "solver/fields/solution.hpp"

namespace mhdbench {

/// Shows a run's fields to code on the host, on the problem's own grid. Fields on a GPU, and fields
/// with padding, are copied when they are read. No call is collective.
class HostMirror {
 public:
  /// `host_block` is the solution's block, on the host and without padding.
  HostMirror(const Block& host_block, Solution& solution);

  /// Call this whenever the solution changes.
  void invalidate() { current_ = false; }
  [[nodiscard]] const Solution& solution();
  /// Afterwards the solution must be completed.
  void edit_state(const std::function<void(State&)>& change);
  /// These two read and edit the state with its padding.
  [[nodiscard]] const State& padded_state();
  void edit_padded_state(const std::function<void(State&)>& change);

  /// The host's copy of one state of the integrator's history, with its padding.
  [[nodiscard]] HostCopy<State>& history(std::size_t position);
  [[nodiscard]] HostCopy<Rate>& rate() { return rate_; }
  [[nodiscard]] HostCopy<CellFields>& levels() { return levels_; }

 private:
  Solution& original_;
  std::optional<Solution> copy_;
  bool current_ = false;
  std::optional<HostCopy<State>> padded_state_;
  std::deque<HostCopy<State>> history_;
  HostCopy<Rate> rate_;
  HostCopy<CellFields> levels_;
};

}  // namespace mhdbench
