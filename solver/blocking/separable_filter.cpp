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

}  // namespace

Index layers_holding(Index cells, const Block& block, Axis axis) {
  const Index layer = block.common_side(next(axis)) * block.common_side(previous(axis));
  return std::clamp<Index>(cells / layer, 1, block.common_side(axis));
}

SeparableFilter::SeparableFilter(const Block& block)
    : block_(block),
      halo_(block),
      layers_(layers_holding(kCellsAtATime, block, block.layer_axis())),
      intermediates_(layers_of(block, layers_), std::max(block.grid().dimensions() - 1, 0)) {}

std::vector<Axis> SeparableFilter::passes_of(const Stencils& stencils) const {
  std::vector<Axis> passes{kZ, kY, kX};
  std::erase_if(passes, [&](Axis axis) {
    return !block_.grid().active(axis) || stencils[axis].reach() == 0;
  });
  if (passes.empty()) passes.push_back(kX);
  return passes;
}

void SeparableFilter::fill_halo(const Stencils& stencils, const Box& box,
                                const HaloFields& fields) {
  std::vector<Axis> axes = passes_of(stencils);
  Index reach = 0;
  for (const Axis axis : axes) reach = std::max<Index>(reach, stencils[axis].reach());
  std::erase_if(axes,
                [&, first = axes.front()](Axis axis) { return axis != first && wraps(axis); });
  halo_.fill(box, axes, reach, fields);
}

void SeparableFilter::apply(const Stencils& stencils, const Box& box, ConstView from, View to,
                            bool accumulate) {
  const Axis outer = block_.layer_axis();
  const Index3 cells = block_.cells().end;
  const std::vector<Axis> passes = passes_of(stencils);
  for_each_piece(block_.loop(box), outer, layers_, [&](const Loop& piece) {
    ConstView input = from;
    for (int pass = 0; pass + 1 < std::ssize(passes); ++pass) {
      Loop needed = piece;
      for (const Axis later : std::span(passes).subspan(pass + 1)) {
        const Index rim = wraps(later) ? 0 : stencils[later].reach();
        needed = needed.with(later, -rim, cells[later] + rim);
      }
      const View output = intermediates_[pass].shifted(outer, -piece.box.begin[outer]);
      kernels::convolve({needed, passes[pass], stencils[passes[pass]], input, output});
      if (const Axis following = passes[pass + 1]; wraps(following)) {
        halo_.fill(needed.box, following, stencils[following].reach(), {output, {&kScalar, 1}});
      }
      input = output;
    }
    kernels::convolve({piece, passes.back(), stencils[passes.back()], input, to, accumulate});
  });
}

}  // namespace mhdbench
