#include "solver/blocking/separable_filter.hpp"

#include "solver/kernels/convolve.hpp"

namespace mhdbench {
namespace {

/// Enough to repay the calls, and few enough for the second-level cache.
constexpr Index kCellsAtATime = 2048;

Layout planes_of(const Block& block, Index planes) {
  Layout layout = block.layout();
  layout.extent[kZ] = planes;
  layout.halo[kZ] = 0;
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
      planes_(layers_holding(kCellsAtATime, block, kZ)),
      passes_(planes_of(block, planes_), 2) {}

void SeparableFilter::fill_halo(View fields, int components, Index reach) {
  Box box = block_.cells();
  for (const Axis axis : kAxes) {
    if (axis != kZ && block_.split()[axis] == 1) continue;
    halo_.fill(box, {axis}, reach, fields, components);
    box = box.grown(axis, reach);
  }
}

void SeparableFilter::apply(const Stencils& stencils, ConstView from, View to, bool accumulate) {
  const auto with_halo = [&](const Box& box, Axis axis) {
    return block_.split()[axis] > 1 ? box.grown(axis, stencils[axis].reach()) : box;
  };
  const Index end = block_.cells().end[kZ];
  for (Index first = 0; first < end; first += planes_) {
    const Box cells = block_.cells().with(kZ, 0, std::min(planes_, end - first));
    const Box rows = with_halo(cells, kX);
    kernels::convolve(
        {{with_halo(rows, kY)}, kZ, stencils[kZ], from.shifted(kZ, first), passes_[0]});
    halo_.wrap(rows, {kY}, stencils[kY].reach(), passes_[0], 1);
    kernels::convolve({{rows}, kY, stencils[kY], passes_[0], passes_[1]});
    halo_.wrap(cells, {kX}, stencils[kX].reach(), passes_[1], 1);
    kernels::convolve({{cells}, kX, stencils[kX], passes_[1], to.shifted(kZ, first), accumulate});
  }
}

}  // namespace mhdbench
