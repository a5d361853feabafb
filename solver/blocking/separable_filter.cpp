#include "solver/blocking/separable_filter.hpp"

#include "solver/kernels/convolve.hpp"

namespace mhdbench {
namespace {

/// Enough to repay the calls, and few enough for the second-level cache.
constexpr Index kCellsAtATime = 2048;

Layout layers_of(const Block& block, Index layers) {
  Layout layout = block.layout();
  layout.extent[block.layer_axis()] = layers;
  layout.halo[block.layer_axis()] = 0;
  return layout;
}

std::vector<Axis> passes_of(const Grid& grid) {
  const std::array<Axis, 3> axes = grid.axes();
  return {axes.rend() - std::max(grid.dimensions(), 1), axes.rend()};
}

}  // namespace

Index layers_holding(Index cells, const Block& block, Axis axis) {
  const Index layer = block.common_side(next(axis)) * block.common_side(previous(axis));
  return std::clamp<Index>(cells / layer, 1, block.common_side(axis));
}

SeparableFilter::SeparableFilter(const Block& block)
    : block_(block),
      halo_(block),
      passes_(passes_of(block.grid())),
      layers_(layers_holding(kCellsAtATime, block, block.layer_axis())),
      intermediates_(layers_of(block, layers_), static_cast<int>(passes_.size()) - 1) {}

void SeparableFilter::fill_halo(const HaloFields& fields, Index reach) {
  std::vector<Axis> axes = passes_;
  std::erase_if(axes, [&](Axis axis) { return axis != passes_.front() && wraps(axis); });
  halo_.fill(block_.cells(), axes, reach, fields);
}

void SeparableFilter::apply(const Stencils& stencils, const Box& box, ConstView from, View to,
                            bool accumulate) {
  const Axis outer = block_.layer_axis();
  const Index3 cells = block_.cells().end;
  for_each_piece(block_.loop(box), outer, layers_, [&](const Loop& piece) {
    ConstView input = from;
    for (int pass = 0; pass < intermediates_.components(); ++pass) {
      Loop needed = piece;
      for (const Axis later : std::span(passes_).subspan(pass + 1)) {
        const Index rim = wraps(later) ? 0 : stencils[later].reach();
        needed = needed.with(later, -rim, std::max(cells[later] + rim, box.end[later]));
      }
      const View output = intermediates_[pass].shifted(outer, -piece.box.begin[outer]);
      kernels::convolve({needed, passes_[pass], stencils[passes_[pass]], input, output});
      if (const Axis following = passes_[pass + 1]; wraps(following)) {
        halo_.fill(needed.box, following, stencils[following].reach(), {output, {&kScalar, 1}});
      }
      input = output;
    }
    kernels::convolve({piece, passes_.back(), stencils[passes_.back()], input, to, accumulate});
  });
}

}  // namespace mhdbench
