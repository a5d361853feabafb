#include "solver/rhs/sheet_pipeline.hpp"

#include <cstring>

namespace mhdbench {
namespace {

/// Smaller bands cost more in calls and messages than they gain in the cache.
constexpr Index kBandFaces = 8192;
/// The window slides after about this many faces, and so stays in the last-level cache.
constexpr Index kWindowFaces = 16384;

/// The same on all ranks along the inner axis, whose blocks may differ in size.
Index sheets_of(Index faces, const Block& block, const Slabs& slabs) {
  const Index row = block.grid().cells[slabs.inner()] / block.split()[slabs.inner()];
  return std::max<Index>(faces / (row * slabs.layout().extent[slabs.normal()]), 1);
}

}  // namespace

SheetPipeline::SheetPipeline(const Block& block, const Slabs& slabs, Index depth)
    : block_(block),
      halo_(block),
      inner_(slabs.inner()),
      outer_(slabs.outer()),
      sheets_(block.cells().end[outer_]),
      band_(sheets_of(kBandFaces, block, slabs)),
      margin_(depth + std::min(depth, block.halo())),
      streams_(slabs.large() && sheets_ > 2 * depth + band_),
      layout_(slabs.layout()) {
  const Index travel = depth == 0 ? band_ : std::max(band_, sheets_of(kWindowFaces, block, slabs));
  if (streams_) layout_.extent[outer_] = std::min(sheets_, 2 * margin_ + travel);
}

void SheetPipeline::run(const Slab& slab, std::span<const Step> steps) {
  const Index shift = streams_ ? run_interior(slab, steps) : 0;
  Index lag = 0;
  for (const Step& step : steps) {
    lag += step.reach;
    const Box stored = slab.loop.box.with(outer_, 0, sheets_ - shift).grown(inner_, step.reach);
    halo_.fill(stored, {outer_}, step.reach, step.input, step.components);
    if (streams_ && lag == 0) continue;
    if (streams_) step.work({slab.part(sheets_ - lag, sheets_), shift, false});
    step.work({slab.part(0, streams_ ? lag : sheets_), 0, true});
  }
}

Index SheetPipeline::run_interior(const Slab& slab, std::span<const Step> steps) {
  Index shift = 0;
  for (Index front = 0; front < sheets_; front += band_) {
    const Index new_front = std::min(front + band_, sheets_);
    if (new_front - shift > layout_.extent[outer_]) {
      slide(steps, front, shift, front - 2 * margin_);
      shift = front - 2 * margin_;
    }
    Index lag = 0;
    for (const Step& step : steps) {
      lag += step.reach;
      const Index first = std::max(front - lag, lag);
      if (first < new_front - lag)
        step.work({slab.part(first, new_front - lag), shift, first == lag});
    }
  }
  return shift;
}

/// Moves what each step has yet to read. A sheet is contiguous in memory.
void SheetPipeline::slide(std::span<const Step> steps, Index front, Index shift,
                          Index new_shift) const {
  const auto timer = block_.timed(Phase::kPeriodicCopies);
  Index lag = 0;
  for (const Step& step : steps) {
    lag += step.reach;
    Index3 corner = along(outer_, front - lag - step.reach);
    corner[inner_] = -step.reach;
    for (int i = 0; i < step.components; ++i) {
      const View field = step.input[i];
      std::memmove(&field(corner - along(outer_, new_shift)), &field(corner - along(outer_, shift)),
                   2 * step.reach * field.stride[outer_] * sizeof(double));
    }
  }
}

}  // namespace mhdbench
