#pragma once

#include <optional>

#include "solver/mesh/array.hpp"
#include "solver/mesh/grid.hpp"
#include "solver/parallel/communicator.hpp"
#include "solver/parallel/profile.hpp"

namespace mhdbench {

/// One rank's part of the grid. Its fields are indexed from 0 at its own first cell.
class Block {
 public:
  /// `split` gives the ranks along each axis; by default the cheapest one is chosen.
  /// Throws InputError if the grid is too small for the ranks.
  Block(const Communicator& ranks, const Grid& grid, Index halo,
        const std::optional<Index3>& split = std::nullopt);

  [[nodiscard]] const Communicator& ranks() const { return ranks_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Index3& split() const { return split_; }
  [[nodiscard]] Index halo() const { return halo_; }

  /// The cells that this rank owns, in its own indices.
  [[nodiscard]] Box cells() const { return {{}, share_.extent()}; }
  /// The fewest cells that any rank has along an axis. What sets the number of messages must depend
  /// on this, since blocks may differ in size.
  [[nodiscard]] Index common_side(Axis axis) const { return grid_.cells[axis] / split_[axis]; }
  /// The index in the whole grid of one of this rank's cells.
  [[nodiscard]] Index3 global(const Index3& cell) const { return share_.begin + cell; }
  /// The cells of any rank, in the indices of the whole grid.
  [[nodiscard]] Box share(int rank) const;
  /// The rank that lies `steps` blocks away along an axis.
  [[nodiscard]] int neighbour(Axis axis, Index steps) const;

  [[nodiscard]] Layout layout() const { return {share_.extent(), {halo_, halo_, halo_}}; }
  /// For what sweeps write: room for their first, meaningless layers, and for the edges at −1.
  [[nodiscard]] Layout sweep_layout() const { return {share_.extent(), {2, 2, 2}}; }
  [[nodiscard]] Layout layout_without_halo() const { return {share_.extent()}; }

  /// Measurements of the work on this block. They never affect a result.
  [[nodiscard]] Profile& profile() const { return profile_; }
  [[nodiscard]] Profile::Scope timed(Phase phase) const { return {profile_, phase}; }

 private:
  [[nodiscard]] Index3 position(int rank) const;

  Communicator ranks_;
  Grid grid_;
  Index halo_;
  Index3 split_;
  Box share_;
  mutable Profile profile_;
};

}  // namespace mhdbench
