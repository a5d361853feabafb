#include "solver/fields/solution.hpp"

#include "solver/kernels/convolve.hpp"
#include "solver/stencils/interpolation.hpp"

namespace mhdbench {

Solution::Solution(const Block& block, const Physics& physics, const Scheme& scheme)
    : block_(block),
      physics_(physics),
      scheme_(scheme),
      halo_(block),
      state_(block.layout(), physics),
      cell_field_(block.layout(), physics.magnetic_components()) {
  if (scheme.captures_shocks) sensor_.emplace(block, physics);
}

bool Solution::complete() {
  const auto timer = block_.timed(Phase::kCellField);
  halo_.fill(state_.fluid, kFluidParities);
  halo_.fill(state_.magnetic, kFaceFieldParities);
  if (sensor_) sensor_->update(state_);
  bool physical = true;
  for (Index k = 0; k < block_.cells().end[block_.layer_axis()]; ++k) {
    const Box layer = block_.cells().layer(block_.layer_axis(), k);
    for (int axis = 0; axis < cell_field_.components(); ++axis) {
      kernels::convolve({.loop = block_.loop(layer),
                         .axis = kAxes[axis],
                         .stencil = stencils::kFaceToVolume[scheme_.weno.radius],
                         .from = state_.magnetic[axis],
                         .to = cell_field_[axis]});
    }
    if (sensor_ && physics_.magnetic)
      sensor_->fall_back_on_averages(layer, state_, state_.fluid[0], cell_field_[0]);
    physical = physical && kernels::is_physical(survey(layer));
  }
  halo_.fill(cell_field_, kPolarVector);
  return physical;
}

}  // namespace mhdbench
