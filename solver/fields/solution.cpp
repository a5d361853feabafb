#include "solver/fields/solution.hpp"

#include "solver/device/strands.hpp"
#include "solver/kernels/convolve.hpp"
#include "solver/stencils/interpolation.hpp"

namespace mhdbench {
namespace {

constexpr std::array kFluidAverages = with_fit(kFluidParities, Fit::kZeroAverages);
constexpr std::array<Parity, kMostScalars> kScalarParities{};

}  // namespace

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
  const std::array<std::pair<Array*, std::span<const Parity>>, 3> parts{
      {{&state_.fluid, kFluidAverages},
       {&state_.scalars, kScalarParities},
       {&state_.magnetic, kFaceFieldParities}}};
  side_by_side(block_.place(), parts.size(),
               [&](int i) { halo_.fill(*parts[i].first, parts[i].second); });
  if (sensor_) sensor_->update(state_);
  bool physical = true;
  const Axis outer = block_.layer_axis();
  const Index layers = block_.layers_for_stencils();
  for_each_piece(block_.loop(), outer, layers, [&](const Loop& piece) {
    side_by_side(block_.place(), cell_field_.components(), [&](int axis) {
      kernels::convolve({.loop = piece,
                         .axis = kAxes[axis],
                         .stencil = stencils::kFaceToVolume[scheme_.weno.radius],
                         .from = state_.magnetic[axis],
                         .to = cell_field_[axis],
                         .upcoming = state_.magnetic[axis].shifted(outer, layers)});
    });
    if (sensor_ && physics_.magnetic)
      sensor_->fall_back_on_averages(piece.box, state_, state_.fluid[0], cell_field_[0]);
    physical = physical && kernels::is_physical(survey(piece.box));
  });
  halo_.fill(cell_field_, with_fit(cell_field_parities(physics_), Fit::kZeroAverages));
  return physical;
}

/// Linear stencils need neither the cell averages of b nor halos along a period. Without those
/// averages, only the gas is checked: a pressure that is negative only because of b is found a
/// stage later.
bool Solution::complete_for(Reads reads) {
  if (reads == Reads::kEverything) return complete();
  const auto timer = block_.timed(Phase::kCellField);
  const Box cells = block_.cells();
  const Index depth = block_.halo();
  std::vector<Axis> axes = block_.axes_with_halo();
  if (sensor_) {
    halo_.fill(state_.magnetic, kFaceFieldParities);
  } else if (physics_.magnetic) {
    halo_.fill(cells, axes, depth, {state_.magnetic[0], kFaceFieldParities});
    Box known = cells;
    for (const Axis axis : axes) known = known.grown(axis, block_.grid().active(axis) ? depth : 0);
    side_by_side(block_.place(), 3, [&](int i) {
      if (block_.period(kAxes[i]) > 0)
        halo_.fill(known, kAxes[i], 1, {state_.magnetic[i], {&kScalar, 1}});
    });
  }
  // The filter wraps its intermediates along the rows, so the fluid needs no halo there.
  if (block_.grid().dimensions() > 1)
    std::erase_if(axes, [&](Axis axis) { return block_.wraps(axis); });
  halo_.fill(cells, axes, depth,
             {state_.fluid[0], std::span(kFluidAverages).first(state_.fluid.components())});

  const Physics gas{physics_.equation_of_state, physics_.gamma, physics_.sound_speed, false};
  const bool physical = sensor_ ? sensor_->update(state_)
                                : kernels::is_physical({block_.loop(), gas, state_.fluid[0]});
  return block_.ranks().all(physical) || complete();
}

void Solution::assign(const Solution& other) {
  const Index3 offset = other.block_.unpadded_cells().begin;
  state_.assign(other.state_, offset);
  cell_field_.assign(other.cell_field_, offset);
  if (sensor_ && other.sensor_) sensor_->assign(*other.sensor_, offset);
}

}  // namespace mhdbench
