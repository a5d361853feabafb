#include "solver/rhs/face_sweep.hpp"

#include "solver/kernels/difference.hpp"
#include "solver/kernels/edge.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/reconstruct.hpp"
#include "solver/kernels/riemann.hpp"
#include "solver/kernels/transform.hpp"

namespace mhdbench {

FaceSweep::FaceSweep(const Solution& solution, Axis normal)
    : solution_(solution),
      block_(solution.block()),
      slabs_(block_, normal),
      halo_(block_),
      magnetic_(solution.physics().magnetic),
      reach_(solution.scheme().face_reach()),
      fluid_count_(solution.physics().fluid_components()),
      velocity_count_(solution.physics().viscous() ? 3 : 0),
      electric_count_(magnetic_ ? 4 : 0),
      side_count_(fluid_count_ + (magnetic_ ? 2 : 0)),
      faces_(slabs_.layout(),
             std::max(2 * side_count_, fluid_count_ + velocity_count_ + 2 * electric_count_ + 1)),
      point_flux_(faces_[0].shifted(slabs_.outer(), -reach_)),
      point_velocity_(point_flux_[fluid_count_]),
      point_electric_(point_velocity_[velocity_count_]),
      speed_(point_electric_[electric_count_]),
      mean_electric_(magnetic_ && reach_ > 0 ? speed_[1] : point_electric_),
      points_(slabs_.band_layout(), 2 * side_count_ + 1),
      side_carry_(slabs_.carry_layout(normal), side_count_),
      flux_carry_(slabs_.carry_layout(normal), fluid_count_ + velocity_count_),
      resistive_sides_(slabs_.layout(), solution.physics().resistive() ? 2 : 0),
      resistive_carry_(slabs_.carry_layout(normal), resistive_sides_.components()),
      inner_edge_carry_(slabs_.carry_layout(slabs_.inner()).collapsed(slabs_.outer()), 2),
      outer_edge_carry_(slabs_.carry_layout(slabs_.outer()), 2) {}

void FaceSweep::run(const SweepFields& fields) {
  slabs_.for_each([&](const Slab& slab) {
    reconstruct(slab);
    solve_riemann_problems(slab);
    apply_fluxes(slab, fields.rate.fluid);
    if (velocity_count_ > 0) differentiate_velocity(slab, fields.velocity_gradient);
    if (!magnetic_) return;
    average_electric_field(slab, fields.resistive_field);
    share_with_edges(slab, fields.rate.electric, fields.pending);
  });
}

int FaceSweep::fluid_component(int index) const {
  const bool momentum = index >= kMomentum && index < kMomentum + 3;
  return momentum ? kMomentum + (slabs_.normal() + index - kMomentum) % 3 : index;
}

ConstView FaceSweep::normal_field(const Slab& slab) const {
  // Interface i is the lower face of cell i + 1.
  return slab.of(solution_.state().magnetic[slabs_.normal()]).shifted(slabs_.normal(), 1);
}

void FaceSweep::reconstruct(const Slab& slab) {
  const auto timer = block_.timed(Phase::kReconstruction);
  const Axis normal = slabs_.normal();
  const auto plane = {slabs_.inner(), slabs_.outer()};
  for (int i = 0; i < side_count_; ++i) {
    const ConstView averages = i < fluid_count_
                                   ? solution_.state().fluid[fluid_component(i)]
                                   : solution_.cell_field()[(normal + 1 + i - fluid_count_) % 3];
    const std::array sides{faces_[i], faces_[side_count_ + i]};
    kernels::reconstruct({.loop = slab.loop,
                          .axis = normal,
                          .weno = solution_.scheme().weno,
                          .averages = slab.of(averages),
                          .carry = side_carry_[i],
                          .left = sides[0],
                          .right = sides[1]});
    for (const View side : sides) halo_.wrap(slab.loop.box, plane, reach_, side, 1);
  }
  halo_.exchange(slab.loop.box, plane, reach_, faces_[0], 2 * side_count_);
}

void FaceSweep::solve_riemann_problems(const Slab& slab) {
  const auto timer = block_.timed(Phase::kRiemann);
  slabs_.for_each_band(slab.loop, [&](const kernels::Loop& band, Index first) {
    View points = faces_[0];
    ConstView point_field = normal_field(slab);
    if (reach_ > 0) {
      const auto inner_timer = block_.timed(Phase::kPointValues);
      points = points_[0].shifted(slabs_.outer(), -first);
      const View field = points[2 * side_count_];
      kernels::transform_faces(
          {band, Towards::kPoints, reach_, 2 * side_count_, faces_[0], points});
      kernels::transform_faces(
          {band, Towards::kPoints, reach_, magnetic_ ? 1 : 0, point_field, field});
      point_field = field;
    }
    kernels::solve_riemann({.loop = band,
                            .physics = solution_.physics(),
                            .spacing = block_.grid().spacing(slabs_.normal()),
                            .left = points,
                            .right = points[side_count_],
                            .normal_field = point_field,
                            .flux = point_flux_,
                            .velocity = point_velocity_,
                            .electric = point_electric_,
                            .speed = speed_});
  });
  halo_.fill(slab.loop.box, {slabs_.inner(), slabs_.outer()}, reach_, point_flux_,
             fluid_count_ + velocity_count_ + electric_count_);
}

void FaceSweep::apply_fluxes(const Slab& slab, CellFields& rate) {
  const auto timer = block_.timed(Phase::kFluxDivergence);
  for (int i = 0; i < fluid_count_; ++i) {
    kernels::difference({.loop = slab.loop,
                         .reach = reach_,
                         .factor = -1 / block_.grid().spacing(slabs_.normal()),
                         .accumulate = slabs_.normal() != kX,
                         .points = point_flux_[i],
                         .carry = flux_carry_[i],
                         .cells = slab.of(rate[fluid_component(i)])});
  }
}

void FaceSweep::differentiate_velocity(const Slab& slab, CellFields& gradient) {
  const auto timer = block_.timed(Phase::kDissipation);
  const Axis normal = slabs_.normal();
  for (int i = 0; i < velocity_count_; ++i) {
    kernels::difference({.loop = slab.loop,
                         .reach = reach_,
                         .factor = 1 / block_.grid().spacing(normal),
                         .accumulate = false,
                         .points = point_velocity_[i],
                         .carry = flux_carry_[fluid_count_ + i],
                         .cells = slab.of(gradient[3 * normal + (normal + i) % 3])});
  }
}

void FaceSweep::average_electric_field(const Slab& slab, const CellFields& resistive_field) {
  const auto timer = block_.timed(Phase::kEdges);
  const Axis normal = slabs_.normal();
  if (reach_ > 0) {
    kernels::transform_faces(
        {slab.loop, Towards::kAverages, reach_, electric_count_, point_electric_, mean_electric_});
  }
  if (!solution_.physics().resistive()) return;
  const auto inner_timer = block_.timed(Phase::kDissipation);
  for (int tangent = 0; tangent < 2; ++tangent) {
    kernels::reconstruct({.loop = slab.loop,
                          .axis = normal,
                          .weno = solution_.scheme().weno,
                          .averages = slab.of(resistive_field[(normal + 1 + tangent) % 3]),
                          .carry = resistive_carry_[tangent],
                          .left = resistive_sides_[0],
                          .right = resistive_sides_[1]});
    for (int side = 0; side < 2; ++side) {
      const View total = mean_electric_[2 * tangent + side];
      kernels::combine({slab.loop, 1, total, 1, resistive_sides_[side], total});
    }
  }
}

void FaceSweep::share_with_edges(const Slab& slab, EdgeFields& electric, PendingEdges& pending) {
  const auto timer = block_.timed(Phase::kEdges);
  const Axis normal = slabs_.normal();
  const auto plane = {slabs_.inner(), slabs_.outer()};
  // The speed lies next to the averages in memory, before or after them.
  halo_.fill(slab.loop.box, plane, block_.halo(), reach_ > 0 ? speed_ : mean_electric_,
             electric_count_ + 1);

  for (const Axis across : plane) {
    const bool inner = across == slabs_.inner();
    const Axis edge = inner ? slabs_.outer() : slabs_.inner();
    kernels::add_edge_share(
        {.loop = slab.loop.with(across, kernels::sweep_start(across), slab.loop.box.end[across]),
         .normal = normal,
         .across = across,
         .weno = solution_.scheme().weno,
         .face_electric = mean_electric_[edge == next(normal) ? 0 : 2],
         .face_speed = speed_,
         .normal_field = normal_field(slab),
         .carry = inner ? inner_edge_carry_[0] : outer_edge_carry_[0],
         .electric = slab.of(electric[edge]),
         .pending = slab.of(pending[edge])});
  }
}

}  // namespace mhdbench
