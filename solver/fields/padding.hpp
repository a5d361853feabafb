#pragma once

#include "solver/fields/given_state.hpp"
#include "solver/fields/host_copy.hpp"
#include "solver/parallel/block.hpp"
#include "solver/scheme.hpp"
#include "solver/state.hpp"

namespace mhdbench {

/// The number of cells of padding beyond a given boundary. The stencils of one stage reach four
/// times the scheme's radius in all, but their weights beyond 16 cells are at round-off.
inline Index padding_depth(const Scheme& scheme) { return scheme.weno.radius <= 2 ? 8 : 16; }

/// Puts the given state into the padding of a block. The scheme treats those cells like any others,
/// so all its intermediates have their full order at the boundary. The faces on the boundary are
/// not part of the padding: they keep evolving, and so the cells inside keep their ∇·b.
class Padding {
 public:
  /// Keeps references to the block and the given state.
  Padding(const Block& block, const Physics& physics, const GivenState& given);

  /// Whether the state must be imposed between the stages of a step too.
  [[nodiscard]] bool holds_in_stages() const { return given_.steady || !given_.is_solution; }
  void impose(double time, State& state);

 private:
  void evaluate(double time);
  void keep_given_pressure(Axis axis, AxisEnd end, State& state) const;

  const Block& block_;
  const GivenState& given_;
  State values_;
  HostCopy<State> on_host_;
  std::optional<double> time_;  ///< The time at which the values hold.
};

}  // namespace mhdbench
