#include "solver/blocking/sheet_pipeline.hpp"

#include <cstring>

namespace mhdbench {
namespace {

/// The faces in a band: enough to outweigh the cost of moving the window, and few enough for the
/// window to fit the last-level cache.
constexpr Index kBandFaces = 40960;

Index sheets_in_band(const Block& block, const Slabs& slabs) {
  const Index sheet = block.common_side(slabs.inner()) * slabs.thickness();
  return std::max<Index>(kBandFaces / (block.grid().dimensions() == 3 ? 1 : 8) / sheet, 1);
}

}  // namespace

SheetPipeline::SheetPipeline(const Block& block, const Slabs& slabs, Index depth)
    : block_(block),
      halo_(block),
      inner_(slabs.inner()),
      outer_(slabs.outer()),
      sheets_(block.cells().end[outer_]),
      band_(sheets_in_band(block, slabs)),
      margin_(depth + std::min(depth, block.halo())),
      // A fit would need more sheets than stay at the ends of the window.
      streams_(slabs.large() && !block.is_fitted(outer_) && sheets_ > 2 * depth + band_),
      layout_(slabs.layout()) {
  if (streams_) layout_.extent[outer_] = std::min(sheets_, 2 * margin_ + band_);
  // The wider halo has room for results that lie behind their inputs, and for displaced inputs.
  layout_.halo[outer_] *= streams_ ? 4 : 2;
}

void SheetPipeline::run(const Slab& slab, std::span<const Step> steps) {
  const Index shift = streams_ ? run_interior(slab, steps) : 0;
  Index lag = 0;
  for (const Step& step : steps) {
    lag += step.reach;
    const Box stored = slab.loop.box.with(outer_, 0, sheets_ - shift + input_offset(step))
                           .grown(inner_, step.reach);
    halo_.fill(
        stored, outer_, step.reach,
        {slab.held(step.input.view).shifted(outer_, -input_offset(step)), step.input.parities});
    if (streams_ && lag == 0) continue;
    if (streams_) step.work({slab.loop.with(outer_, sheets_ - lag, sheets_), shift, false});
    step.work({slab.loop.with(outer_, 0, streams_ ? lag : sheets_), 0, true, input_offset(step)});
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
      if (first >= new_front - lag) continue;
      if (first == lag && input_offset(step) > 0) move_input(step, 0, -input_offset(step));
      step.work({slab.loop.with(outer_, first, new_front - lag), shift, first == lag});
    }
  }
  return shift;
}

/// Moves what each step has yet to read. Inputs may share memory, so the last step's is moved
/// first.
void SheetPipeline::slide(std::span<const Step> steps, Index front, Index shift,
                          Index new_shift) const {
  Index lag = 0;
  for (const Step& step : steps) lag += step.reach;
  for (auto step = steps.rbegin(); step != steps.rend(); lag -= step->reach, ++step) {
    const Index first = front - lag - step->reach;
    move_input(*step, first - shift, first - new_shift);
  }
}

/// Moves twice the step's reach in sheets, each of which is contiguous in memory.
void SheetPipeline::move_input(const Step& step, Index from, Index to) const {
  const auto timer = block_.timed(Phase::kPeriodicCopies);
  for (int i = 0; i < step.input.components(); ++i) {
    const View field = step.input.view[i].shifted(inner_, -step.reach);
    std::memmove(&field(along(outer_, to)), &field(along(outer_, from)),
                 2 * step.reach * field.stride[outer_] * sizeof(double));
  }
}

}  // namespace mhdbench
