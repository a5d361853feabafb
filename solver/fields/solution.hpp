#pragma once

#include "solver/fields/shock_sensor.hpp"
#include "solver/kernels/survey.hpp"
#include "solver/parallel/halo.hpp"
#include "solver/scheme.hpp"
#include "solver/state.hpp"

namespace mhdbench {

/// How much of a Solution a part of the right-hand side reads.
enum class Reads : std::uint8_t {
  kPointValues,  ///< At most the point values of the linear discretisation, which need few halos.
  kEverything,   ///< The state and the cell averages of b, with all their halos.
};

/// A State with all that stencils need of it: its halos, and the cell averages of b.
class Solution {
 public:
  /// Keeps references to its arguments.
  Solution(const Block& block, const Physics& physics, const Scheme& scheme);

  [[nodiscard]] const Block& block() const { return block_; }
  [[nodiscard]] const Physics& physics() const { return physics_; }
  [[nodiscard]] const Scheme& scheme() const { return scheme_; }
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const CellFields& cell_field() const { return cell_field_; }
  /// b on the faces of one normal, where interface i is the upper face of cell i.
  [[nodiscard]] ConstView field_on_interfaces(Axis normal) const {
    return state_.magnetic[normal].shifted(normal, 1);
  }

  /// Null unless the scheme captures shocks.
  [[nodiscard]] const ShockSensor* sensor() const { return sensor_ ? &*sensor_ : nullptr; }
  /// Whether there is a sensor, and it has marked a cell on any rank.
  [[nodiscard]] bool has_rough_cells() const { return sensor_ && sensor_->has_marks(); }

  /// The state, to change its own cells and faces. Call complete() afterwards.
  [[nodiscard]] State& edit() { return state_; }

  /// Brings halos and cell averages up to date. Collective.
  /// Returns whether this rank's cells are all physical.
  bool complete();
  /// Like complete(), but only for what a right-hand side reads.
  bool complete_for(Reads reads);
  /// Copies all values from a solution that may lie in another place, or have padding.
  void assign(const Solution& other);

  [[nodiscard]] kernels::Survey survey(const Box& cells) const {
    return {block_.loop(cells), physics_, state_.fluid[0],
            sensor_ ? sensor_->mean_field() : cell_field_[0], block_.grid().resolutions()};
  }

 private:
  const Block& block_;
  const Physics& physics_;
  const Scheme& scheme_;
  HaloExchange halo_;
  State state_;
  CellFields cell_field_;
  std::optional<ShockSensor> sensor_;
};

}  // namespace mhdbench
