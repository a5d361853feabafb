#include "solver/parallel/block.hpp"

#include <fmt/format.h>

#include "solver/errors.hpp"
#include "solver/parallel/decomposition.hpp"

namespace mhdbench {
namespace {

Index3 checked_split(const Grid& grid, Index halo, int ranks, const std::optional<Index3>& split) {
  for (const Axis axis : kAxes) {
    if (grid.cells[axis] < 1 || !(grid.length[axis] > 0)) {
      throw InputError(
          fmt::format("the grid needs a cell and a positive length along {}", name_of(axis)));
    }
  }
  const Index3 least = least_sides(grid, halo);
  if (!split) return require_split(grid.cells, least, ranks);
  if (product(*split) != ranks || !split_fits(grid.cells, least, *split)) {
    throw InputError(
        fmt::format("the split {}x{}x{} must multiply to {} ranks and leave each at least {} cells "
                    "along every axis that it cuts",
                    (*split)[kX], (*split)[kY], (*split)[kZ], ranks, std::ranges::max(least)));
  }
  return *split;
}

}  // namespace

Block::Block(const Communicator& ranks, const Grid& grid, Index halo,
             const std::optional<Index3>& split)
    : Block(std::shared_ptr<const Communicator>(new Communicator(ranks.duplicate())), grid, halo,
            checked_split(grid, halo, ranks.size(), split), ranks.rank()) {}

Block::Block(std::shared_ptr<const Communicator> ranks, const Grid& grid, Index halo,
             const Index3& split, int rank)
    : ranks_(std::move(ranks)),
      grid_(grid),
      halo_(halo),
      split_(split),
      rank_(rank),
      unpadded_{{}, grid.cells},
      share_(share(rank)),
      order_(grid.axes()) {
  if (grid.dimensions() == 2) std::swap(order_[1], order_[2]);
}

Block Block::largest_of(const Grid& grid, Index halo, const Index3& split) {
  return {nullptr, grid, halo, split, static_cast<int>(product(split)) - 1};
}

Block Block::at(Place place) const {
  Block block = *this;
  block.place_ = place;
  return block;
}

Block Block::with_threads(int threads) const {
  Block block = *this;
  block.threads_ = threads;
  return block;
}

Block Block::padded(Index depth) const {
  Block block = *this;
  for (const Axis axis : kAxes) {
    if (!grid_.has_boundary(axis, Boundary::kGiven)) continue;
    const auto depth_at = [&](AxisEnd end) {
      return grid_.boundary(axis, end) == Boundary::kGiven ? depth : 0;
    };
    const Index below = depth_at(AxisEnd::kLower);
    block.grid_.cells[axis] += below + depth_at(AxisEnd::kUpper);
    block.grid_.lower[axis] = grid_.face(axis, -below);
    block.grid_.length[axis] = static_cast<double>(block.grid_.cells[axis]) * grid_.spacing(axis);
    block.unpadded_ = block.unpadded_.moved(along(axis, below));
  }
  block.share_ = block.share(rank_);
  return block;
}

Layout Block::layout_with(const Index3& halo) const {
  Layout layout{share_.extent(), halo, order_, place_};
  for (const Axis axis : kAxes) {
    if (!grid_.active(axis)) layout = layout.collapsed(axis);
  }
  return layout;
}

Layout Block::layout_without_halo() const {
  Layout layout = layout_with({});
  for (const Axis axis : kAxes) layout.extent[axis] += at_upper_end(axis) ? 1 : 0;
  return layout;
}

Loop Block::edge_loop() const {
  Loop all = loop(edges());
  if (place_ == Place::kHost) all.box.begin[all.lanes] *= kMaxLanes;
  return all;
}

std::vector<Axis> Block::axes_with_halo() const {
  return axes_where([&](Axis axis) { return period(axis) == 0; });
}

Index Block::layers_holding(Index cells, Axis axis) const {
  if (place_ != Place::kHost) return share_.extent()[axis] + 2;
  const Index layer = common_side(next(axis)) * common_side(previous(axis));
  return std::clamp<Index>(cells / layer, 1, common_side(axis));
}

Index3 Block::position(int rank) const {
  return {rank % split_[kX], rank / split_[kX] % split_[kY], rank / (split_[kX] * split_[kY])};
}

Box Block::share(int rank) const {
  const Index3 coordinates = position(rank);
  Box box = share_of(unpadded_.extent(), split_, coordinates).moved(unpadded_.begin);
  for (const Axis axis : kAxes) {
    if (coordinates[axis] == 0) box.begin[axis] = 0;
    if (coordinates[axis] + 1 == split_[axis]) box.end[axis] = grid_.cells[axis];
  }
  return box;
}

int Block::neighbour(Axis axis, Index steps) const {
  const Grid blocks{.cells = split_};
  Index3 coordinates = position(rank_);
  coordinates[axis] = blocks.wrapped(axis, coordinates[axis] + steps);
  return static_cast<int>(blocks.ordinal(coordinates));
}

}  // namespace mhdbench
