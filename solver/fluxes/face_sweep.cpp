#include "solver/fluxes/face_sweep.hpp"

#include "solver/kernels/difference.hpp"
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
      solved_count_(fluid_count_ + velocity_count_ + (magnetic_ ? electric_count_ + 1 : 0)),
      side_count_(fluid_count_ + (magnetic_ ? 2 : 0)),
      pipeline_(block_, slabs_, 2 * reach_ + (magnetic_ ? block_.halo() : 0)),
      points_(slabs_.strip_layout(), reach_ > 0 ? 2 * side_count_ + 1 : 0),
      side_carry_(slabs_.carry_layout(normal), side_count_),
      flux_carry_(slabs_.carry_layout(normal), fluid_count_ + velocity_count_),
      resistive_sides_(pipeline_.layout(), solution.physics().resistive() ? 2 : 0),
      resistive_carry_(slabs_.carry_layout(normal), resistive_sides_.components()),
      inner_edge_carry_(slabs_.carry_layout(slabs_.inner()).collapsed(slabs_.outer()), 2),
      outer_edge_carry_(slabs_.carry_layout(slabs_.outer()), 4) {}

void FaceSweep::use_scratch(Array& scratch) {
  sides_ = scratch.arranged_as(scratch_layout());
  solved_ = sides_.shifted(slabs_.outer(), -reach_);
  point_velocity_ = solved_[fluid_count_];
  point_electric_ = point_velocity_[velocity_count_];
  mean_electric_ = reach_ > 0 ? solved_[solved_count_] : point_electric_;
}

void FaceSweep::run(const SweepFields& fields) {
  const auto solve = [&](const Band& band) { solve_riemann_problems(band); };
  const auto from_fluxes = [&](const Band& band) {
    apply_fluxes(band, fields.rate.fluid);
    if (velocity_count_ > 0) differentiate_velocity(band, fields.velocity_gradient);
    if (!magnetic_) return;
    average_electric_field(band, fields.resistive_field);
    share_with_inner_edges(band, fields);
  };
  std::vector<SheetPipeline::Step> steps{{.work = [&](const Band& band) { reconstruct(band); }},
                                         {reach_, sides_, 2 * side_count_, solve, true},
                                         {reach_, solved_, solved_count_, from_fluxes}};
  if (magnetic_) {
    steps.push_back({block_.halo(), mean_electric_, electric_count_ + 1,
                     [&](const Band& band) { share_with_outer_edges(band, fields); }});
  }
  slabs_.for_each([&](const Slab& slab) { pipeline_.run(slab, steps); });
}

int FaceSweep::fluid_component(int index) const {
  const bool momentum = index >= kMomentum && index < kMomentum + 3;
  return momentum ? kMomentum + (slabs_.normal() + index - kMomentum) % 3 : index;
}

ConstView FaceSweep::normal_field(const Slab& slab) const {
  // Interface i is the lower face of cell i + 1.
  return slab.of(solution_.state().magnetic[slabs_.normal()]).shifted(slabs_.normal(), 1);
}

void FaceSweep::reconstruct(const Band& band) {
  const auto timer = block_.timed(Phase::kReconstruction);
  const Axis normal = slabs_.normal();
  const View sides = band.held(sides_);
  for (int i = 0; i < side_count_; ++i) {
    const ConstView averages = i < fluid_count_
                                   ? solution_.state().fluid[fluid_component(i)]
                                   : solution_.cell_field()[(normal + 1 + i - fluid_count_) % 3];
    kernels::reconstruct({.loop = band.loop,
                          .axis = normal,
                          .weno = solution_.scheme().weno,
                          .averages = band.of(averages),
                          .carry = side_carry_[i],
                          .left = sides[i],
                          .right = sides[side_count_ + i]});
  }
  halo_.fill(band.loop.box, {slabs_.inner()}, reach_, sides, 2 * side_count_);
}

void FaceSweep::solve_riemann_problems(const Band& band) {
  const auto timer = block_.timed(Phase::kRiemann);
  const View sides = band.input(sides_);
  slabs_.for_each_strip(band.loop, [&](const Loop& strip) {
    View points = sides;
    ConstView point_field = normal_field(band);
    if (reach_ > 0) {
      const auto inner_timer = block_.timed(Phase::kPointValues);
      points = points_[0];
      for (const Axis axis : kAxes) points = points.shifted(axis, -strip.box.begin[axis]);
      const View field = points[2 * side_count_];
      kernels::transform_faces({strip, Towards::kPoints, reach_, 2 * side_count_, sides, points});
      kernels::transform_faces(
          {strip, Towards::kPoints, reach_, magnetic_ ? 1 : 0, point_field, field});
      point_field = field;
    }
    kernels::solve_riemann({.loop = strip,
                            .physics = solution_.physics(),
                            .spacing = block_.grid().spacing(slabs_.normal()),
                            .left = points,
                            .right = points[side_count_],
                            .normal_field = point_field,
                            .flux = band.held(solved_),
                            .velocity = band.held(point_velocity_),
                            .electric = band.held(point_electric_),
                            .speed = band.held(point_electric_[electric_count_]),
                            .solver = solution_.scheme().flux});
  });
  halo_.fill(band.loop.box, {slabs_.inner()}, reach_, band.held(solved_),
             fluid_count_ + velocity_count_ + electric_count_);
}

void FaceSweep::apply_fluxes(const Band& band, CellFields& rate) {
  const auto timer = block_.timed(Phase::kFluxDivergence);
  for (int i = 0; i < fluid_count_; ++i) {
    kernels::difference({.loop = band.loop,
                         .reach = reach_,
                         .factor = -1 / block_.grid().spacing(slabs_.normal()),
                         .accumulate = slabs_.normal() != kX,
                         .points = band.held(solved_[i]),
                         .carry = flux_carry_[i],
                         .cells = band.of(rate[fluid_component(i)])});
  }
}

void FaceSweep::differentiate_velocity(const Band& band, CellFields& gradient) {
  const auto timer = block_.timed(Phase::kDissipation);
  const Axis normal = slabs_.normal();
  for (int i = 0; i < velocity_count_; ++i) {
    kernels::difference({.loop = band.loop,
                         .reach = reach_,
                         .factor = 1 / block_.grid().spacing(normal),
                         .accumulate = false,
                         .points = band.held(point_velocity_[i]),
                         .carry = flux_carry_[fluid_count_ + i],
                         .cells = band.of(gradient[3 * normal + (normal + i) % 3])});
  }
}

void FaceSweep::average_electric_field(const Band& band, const CellFields& resistive_field) {
  const auto timer = block_.timed(Phase::kEdges);
  const Axis normal = slabs_.normal();
  const View means = band.held(mean_electric_);
  if (reach_ > 0) {
    const View points = band.held(point_electric_);
    kernels::transform_faces(
        {band.loop, Towards::kAverages, reach_, electric_count_, points, means});
    kernels::transform_faces(
        {band.loop, Towards::kAverages, 0, 1, points[electric_count_], means[electric_count_]});
  }
  if (!solution_.physics().resistive()) return;
  const auto inner_timer = block_.timed(Phase::kDissipation);
  for (int tangent = 0; tangent < 2; ++tangent) {
    kernels::reconstruct({.loop = band.loop,
                          .axis = normal,
                          .weno = solution_.scheme().weno,
                          .averages = band.of(resistive_field[(normal + 1 + tangent) % 3]),
                          .carry = resistive_carry_[tangent],
                          .left = band.held(resistive_sides_[0]),
                          .right = band.held(resistive_sides_[1])});
    for (int side = 0; side < 2; ++side) {
      const View total = means[2 * tangent + side];
      kernels::combine({band.loop, 1, total, 1, band.held(resistive_sides_[side]), total});
    }
  }
}

void FaceSweep::share_with_inner_edges(const Band& band, const SweepFields& fields) {
  const auto timer = block_.timed(Phase::kEdges);
  const Axis inner = slabs_.inner();
  halo_.fill(band.loop.box, {inner}, block_.halo(), band.held(mean_electric_), electric_count_ + 1);
  kernels::add_edge_share(
      edge_share(band, inner, sweep_start(inner), band.loop.box.end[inner], fields));
}

void FaceSweep::share_with_outer_edges(const Band& band, const SweepFields& fields) {
  const auto timer = block_.timed(Phase::kEdges);
  const Axis outer = slabs_.outer();
  const Index first = band.loop.box.begin[outer];
  if (band.opens && first > 0) {
    // A sweep's first result is meaningless, and here no halo takes it.
    kernels::EdgeShare run_up = edge_share(band, outer, first - 1, first, fields);
    run_up.electric = run_up.pending = outer_edge_carry_[2];
    kernels::add_edge_share(run_up);
  }
  kernels::add_edge_share(edge_share(band, outer, first == 0 ? sweep_start(outer) : first,
                                     band.loop.box.end[outer], fields));
}

kernels::EdgeShare FaceSweep::edge_share(const Band& band, Axis across, Index first, Index last,
                                         const SweepFields& fields) {
  const bool inner = across == slabs_.inner();
  const Axis edge = inner ? slabs_.outer() : slabs_.inner();
  return {.loop = band.loop.with(across, first, last),
          .normal = slabs_.normal(),
          .across = across,
          .weno = solution_.scheme().weno,
          .face_electric = band.held(mean_electric_[edge == next(slabs_.normal()) ? 0 : 2]),
          .face_speed = band.held(mean_electric_[electric_count_]),
          .normal_field = normal_field(band),
          .carry = inner ? inner_edge_carry_[0] : outer_edge_carry_[0],
          .electric = band.of(fields.rate.electric[edge]),
          .pending = band.of(fields.pending[edge])};
}

}  // namespace mhdbench
