#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "solver/mesh/grid.hpp"
#include "solver/mesh/loop.hpp"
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
  /// The largest block of a split, without MPI. It serves to size arrays, and for nothing else.
  static Block largest_of(const Grid& grid, Index halo, const Index3& split);

  /// Where the arrays of its layouts live, and the kernels of its loops run. The default is the
  /// host.
  [[nodiscard]] Place place() const { return place_; }
  /// The same block in another place. The two share their ranks and their profile.
  [[nodiscard]] Block at(Place place) const;

  /// How many threads the diagnostics may use on the host. The default is one. No result but a
  /// spectrum's rounding depends on it.
  [[nodiscard]] int threads() const { return threads_; }
  [[nodiscard]] Block with_threads(int threads) const;

  /// The same block on a grid that goes on for `depth` cells beyond each given boundary. The ranks
  /// at those ends take the new cells, which are called the padding.
  [[nodiscard]] Block padded(Index depth) const;
  [[nodiscard]] bool is_padded() const { return unpadded_.extent() != grid_.cells; }
  /// The grid without its padding, in this block's indices. It may reach beyond the block.
  [[nodiscard]] Box unpadded_grid() const { return unpadded_.moved(-1 * share_.begin); }
  /// The block's cells without the padding.
  [[nodiscard]] Box unpadded_cells() const { return overlap(cells(), unpadded_grid()); }

  [[nodiscard]] const Communicator& ranks() const { return *ranks_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Index3& split() const { return split_; }
  [[nodiscard]] Index halo() const { return halo_; }

  /// The cells that this rank owns, in its own indices.
  [[nodiscard]] Box cells() const { return {{}, share_.extent()}; }
  /// The block's faces of one normal: the cells' lower ones, and those at an upper end of the grid.
  [[nodiscard]] Box faces(Axis normal) const {
    return {{}, share_.extent() + along(normal, at_upper_end(normal) ? 1 : 0)};
  }
  /// The block's faces of the given normal, or its cells if there is no normal.
  [[nodiscard]] Box places(std::optional<Axis> normal) const {
    return normal ? faces(*normal) : cells();
  }
  /// The edges whose electric field changes b on the block's faces.
  [[nodiscard]] Box edges() const { return {-1 * depth(1), share_.extent()}; }
  /// Whether the block touches a boundary that is not periodic.
  [[nodiscard]] bool at_lower_end(Axis axis) const {
    return grid_.bounded(axis) && share_.begin[axis] == 0;
  }
  [[nodiscard]] bool at_upper_end(Axis axis) const {
    return grid_.bounded(axis) && share_.end[axis] == grid_.cells[axis];
  }
  [[nodiscard]] bool at_end(Axis axis, AxisEnd end) const {
    return end == AxisEnd::kLower ? at_lower_end(axis) : at_upper_end(axis);
  }
  /// Whether halos beyond this end of the grid come from a fit: at some walls, and beyond padding.
  [[nodiscard]] bool is_fitted(Axis axis, AxisEnd end) const {
    return grid_.has_fitted_wall(axis, end) ||
           (is_padded() && grid_.boundary(axis, end) == Boundary::kGiven);
  }
  [[nodiscard]] bool is_fitted(Axis axis) const {
    return is_fitted(axis, AxisEnd::kLower) || is_fitted(axis, AxisEnd::kUpper);
  }
  /// Whether the work along an axis may wrap round, and so do without some halos. The axis must be
  /// periodic, and this rank's alone.
  [[nodiscard]] bool wraps(Axis axis) const { return split_[axis] == 1 && !grid_.bounded(axis); }
  /// Whether a sweep along an axis computes the face at its two ends only once.
  [[nodiscard]] bool is_ring(Axis axis) const {
    return place_ == Place::kHost && grid_.active(axis) && wraps(axis);
  }
  /// The number of cells along an axis that wraps, unless it is the axis of the host's rows;
  /// otherwise 0. Linear stencils then read the periodic images themselves, and need no halo.
  [[nodiscard]] Index period(Axis axis) const {
    return wraps(axis) && (place_ != Place::kHost || axis != order_[0]) ? grid_.cells[axis] : 0;
  }
  /// The same for the transformations of faces, which read halos on the host.
  [[nodiscard]] Index face_period(Axis axis) const {
    return place_ == Place::kHost ? 0 : period(axis);
  }
  /// The axes without a period.
  [[nodiscard]] std::vector<Axis> axes_with_halo() const;
  /// The fewest cells that any rank has along an axis. Blocks may differ in size, so any choice
  /// that affects the number of messages must use this.
  [[nodiscard]] Index common_side(Axis axis) const {
    return split_[axis] == 1 ? grid_.cells[axis] : unpadded_.extent()[axis] / split_[axis];
  }
  /// The index in the whole grid of one of this rank's cells.
  [[nodiscard]] Index3 global(const Index3& cell) const { return share_.begin + cell; }
  /// The cells of any rank, in the indices of the whole grid.
  [[nodiscard]] Box share(int rank) const;
  /// The rank that lies `steps` blocks away along an axis.
  [[nodiscard]] int neighbour(Axis axis, Index steps) const;

  /// Rows run along the first active axis, and inactive axes are collapsed.
  [[nodiscard]] Layout layout() const { return layout_with(depth(halo_)); }
  /// The layout for the results of sweeps. It has room for the meaningless layers at the start of a
  /// sweep, and for the edges at index −1.
  [[nodiscard]] Layout sweep_layout() const { return layout_with(depth(2)); }
  /// This layout still has room for the upper faces of faces().
  [[nodiscard]] Layout layout_without_halo() const;

  /// The loop for a kernel over fields of these layouts. Its outermost axis is the slowest active
  /// one other than that of the rows, so its layers are planes in 3D and rows in 2D and 1D.
  [[nodiscard]] Loop loop() const { return {cells(), order_, order_[0], place_}; }
  [[nodiscard]] Loop loop(const Box& box) const { return loop().over(box); }
  /// A loop through edges(). On the host it starts at a whole vector.
  [[nodiscard]] Loop edge_loop() const;
  [[nodiscard]] Axis layer_axis() const { return order_[2]; }

  /// The size of a piece of work, in layers along `axis`. On the host they hold about `cells`
  /// cells, and their number is the same on all ranks. On a GPU, one piece takes the block with all
  /// its faces and edges.
  [[nodiscard]] Index layers_holding(Index cells, Axis axis) const;
  /// How many layers a linear stencil should take at a time: enough to outweigh the cost of the
  /// call, and few enough for the second-level cache. It is a multiple of four, since four layers
  /// share their loads.
  [[nodiscard]] Index layers_for_stencils() const {
    return (layers_holding(2048, layer_axis()) + 3) / 4 * 4;
  }

  /// Measurements of the work on this block. They never affect a result.
  [[nodiscard]] Profile& profile() const { return *profile_; }
  [[nodiscard]] Profile::Scope timed(Phase phase) const { return {*profile_, phase}; }

 private:
  Block(std::shared_ptr<const Communicator> ranks, const Grid& grid, Index halo,
        const Index3& split, int rank);

  [[nodiscard]] Index3 position(int rank) const;
  /// Returns `layers` along each active axis, and 0 along the others.
  [[nodiscard]] Index3 depth(Index layers) const {
    return per_axis([&](Axis axis) { return grid_.active(axis) ? layers : 0; });
  }
  [[nodiscard]] Layout layout_with(const Index3& halo) const;

  std::shared_ptr<const Communicator> ranks_;
  Grid grid_;
  Index halo_;
  Index3 split_;
  int rank_;
  Box unpadded_;  ///< In the indices of the whole grid.
  Box share_;
  std::array<Axis, 3> order_;
  Place place_ = Place::kHost;
  int threads_ = 1;
  std::shared_ptr<Profile> profile_ = std::make_shared<Profile>();
};

}  // namespace mhdbench
