#include "solver/fluxes/face_sweep.hpp"

#include "solver/device/strands.hpp"
#include "solver/kernels/copy.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/reconstruct.hpp"
#include "solver/kernels/riemann.hpp"
#include "solver/kernels/transform.hpp"

namespace mhdbench {
namespace {

/// Beyond a boundary, the sides are not the reconstruction of the state's halo.
bool solver_can_reconstruct(const Solution& solution, const Slabs& slabs) {
  const Grid& grid = solution.block().grid();
  return solution.scheme().weno.radius == kernels::SideSources::kRadius &&
         solution.scheme().face_reach() == kernels::SideSources::kReach && grid.dimensions() == 3 &&
         !grid.bounded(slabs.inner()) && !grid.bounded(slabs.outer());
}

}  // namespace

FaceSweep::FaceSweep(const Solution& solution, Axis normal, DissipativeFields& dissipative,
                     SweepMemory& memory)
    : solution_(solution),
      block_(solution.block()),
      dissipative_(dissipative),
      memory_(memory),
      slabs_(block_, normal),
      halo_(block_),
      rim_(block_, normal),
      two_sided_(block_.grid().active(normal)),
      reach_(block_.grid().active(slabs_.inner()) ? solution.scheme().face_reach() : 0),
      in_place_(block_.place() == Place::kHost),
      stores_sides_(in_place_ || !solver_can_reconstruct(solution, slabs_)),
      side_slots_(solution.physics(), normal, two_sided_),
      result_slots_(solution.physics(), normal, two_sided_, reach_ > 0),
      pipeline_(block_, slabs_, 2 * reach_ + (solution.physics().magnetic ? block_.halo() : 0)),
      edge_shares_(solution, slabs_, memory.pending),
      velocity_slope_(block_, normal, result_slots_.velocity.count),
      side_carry_(slabs_.carry_layout(normal), two_sided_ ? side_slots_.left.count : 0),
      resistive_carry_(slabs_.carry_layout(normal),
                       two_sided_ && solution.physics().resistive() ? 2 : 0) {
  memory.slab.require(pipeline_.layout(),
                      slab_components() + (solution.physics().resistive() ? 2 : 0));
  if (reach_ > 0 && in_place_)
    memory.strip.require(slabs_.strip_layout(), 1 + side_slots_.components());
  if (reach_ > 0 && !averages_late())
    memory.strip.require(slabs_.strip_layout(), result_slots_.flux.count);
}

void FaceSweep::set_scratch_views() {
  sides_ = memory_.slab.arranged_as(pipeline_.layout());
  results_ = in_place_ ? sides_.shifted(slabs_.outer(), -reach_) : sides_[stored_sides()];
  resistive_sides_ = sides_[slab_components()];
  if (reach_ > 0 && !averages_late()) strip_ = memory_.strip.arranged_as(slabs_.strip_layout());
}

void FaceSweep::run(Balance& balance) {
  set_scratch_views();
  const bool magnetic = solution_.physics().magnetic;
  const HaloFields sides = side_slots_.of(sides_, {0, stored_sides()});
  const Slot averaged = (two_sided_ ? result_slots_.flux : result_slots_.point_electric.left)
                            .through(result_slots_.point_electric.right);
  const HaloFields points =
      result_slots_.of(results_, averaged.through(result_slots_.point_electric.speed));
  const HaloFields electric = result_slots_.of(results_, result_slots_.mean_electric.all());

  const auto to_faces = [&](const Band& band) {
    if (stores_sides_) reconstruct(band);
    fill_inner_halo(band, reach_, unless_wrapped(slabs_.inner(), sides));
  };
  const auto to_point_fluxes = [&](const Band& band) {
    solve_riemann_problems(band);
    fill_inner_halo(band, reach_,
                    unless_wrapped(slabs_.inner(), result_slots_.of(results_, averaged)));
  };
  const auto to_face_averages = [&](const Band& band) {
    if (two_sided_) pass_on_fluxes(band, balance);
    if (!magnetic) return;
    const auto timer = block_.timed(Phase::kEdges);
    if (reach_ > 0) average_electric_field(band);
    if (solution_.physics().resistive()) add_resistive_field(band);
    fill_inner_halo(band, block_.halo(), electric);
    edge_shares_.add_inner(band, face_electric(band), balance.edges());
  };
  const auto to_outer_edges = [&](const Band& band) {
    const auto timer = block_.timed(Phase::kEdges);
    edge_shares_.add_outer(band, face_electric(band), balance.edges());
  };

  std::vector<SheetPipeline::Step> steps{
      {.work = to_faces},
      {reach_, unless_wrapped(slabs_.outer(), sides), to_point_fluxes, in_place_},
      {reach_, unless_wrapped(slabs_.outer(), points), to_face_averages}};
  if (magnetic) steps.push_back({block_.halo(), electric, to_outer_edges});
  if (slabs_.ring()) {
    const auto to_carries = [&](const Band& band) {
      reconstruct(band);
      if (!solution_.physics().resistive()) return;
      for (const int tangent : {0, 1}) resistive_sides(band, tangent);
    };
    pipeline_.run(slabs_.run_up(), std::array{SheetPipeline::Step{.work = to_carries}});
  }
  slabs_.for_each([&](const Slab& slab) { pipeline_.run(slab, steps); });
  balance.end_sweep();
}

ConstView FaceSweep::source_of_side(int component) const {
  const Axis normal = slabs_.normal();
  const CellFields& fluid = solution_.state().fluid;
  const int tangent = component - fluid.components();
  return tangent < 0 ? fluid[variable_in_frame(normal, component)]
                     : solution_.cell_field()[(normal + 1 + tangent) % 3];
}

void FaceSweep::reconstruct(const Band& band) {
  const auto timer = block_.timed(Phase::kReconstruction);
  const View left = band.held(sides_[side_slots_.left.first]);
  const View right = band.held(sides_[side_slots_.right.first]);
  side_by_side(block_.place(), side_slots_.left.count, [&](int i) {
    to_sides(band, source_of_side(i), side_carry_[i], left[i], right[i]);
  });
}

void FaceSweep::solve_riemann_problems(const Band& band) {
  const auto timer = block_.timed(Phase::kRiemann);
  const Axis normal = slabs_.normal();
  const ElectricSlots& electric = result_slots_.point_electric;
  std::optional<kernels::SideSources> sources;
  if (!stores_sides_) {
    sources = {solution_.scheme().weno};
    for (int i = 0; i < side_slots_.left.count; ++i) sources->averages.at(i) = source_of_side(i);
  }
  slabs_.for_each_strip(band.loop, [&](const Loop& strip) {
    View sides = band.input(sides_);
    ConstView normal_field = solution_.field_on_interfaces(normal);
    if (reach_ > 0 && in_place_) {
      const auto inner_timer = block_.timed(Phase::kPointValues);
      const View points = held_at(strip.box, strip_[1]);
      const View field = held_at(strip.box, strip_);
      kernels::transform_faces(
          {strip, Towards::kPoints, reach_, side_slots_.components(), sides, points});
      kernels::transform_faces(
          {strip, Towards::kPoints, reach_, electric.speed.count, normal_field, field});
      sides = points;
      normal_field = field;
    }
    kernels::solve_riemann(
        {.loop = strip,
         .physics = solution_.physics(),
         .resolution = block_.grid().resolution(normal),
         .left = sides[side_slots_.left.first],
         .right = sides[side_slots_.right.first],
         .normal_field = normal_field,
         .rim = rim_.interfaces(),
         .flux = result(band, result_slots_.flux),
         .velocity = result(band, result_slots_.velocity),
         .left_electric = result(band, electric.left),
         .right_electric = result(band, electric.right),
         .speed = result(band, (in_place_ ? electric : result_slots_.mean_electric).speed),
         .solver = solution_.scheme().flux,
         .to_points = fused(!in_place_),
         .sources = sources});
  });
}

/// The difference of the face averages of v is the cell average of its derivative.
void FaceSweep::pass_on_fluxes(const Band& band, Balance& balance) {
  const auto timer = block_.timed(Phase::kFluxDivergence);
  const Axis normal = slabs_.normal();
  const View fluxes = result(band, result_slots_.flux);
  const View velocity = result(band, result_slots_.velocity);
  side_by_side(block_.place(), result_slots_.flux.count, [&](int i) {
    slabs_.for_each_strip(band.loop, [&](const Loop& strip) {
      balance.add(MeanFlux{variable_in_frame(normal, i), normal, strip,
                           face_averages(strip, fluxes, i), slabs_.ring(), fused(averages_late())});
    });
  });
  side_by_side(block_.place(), result_slots_.velocity.count, [&](int i) {
    const auto inner_timer = block_.timed(Phase::kDissipation);
    const View slope = dissipative_.stress[3 * normal + (normal + i) % 3];
    slabs_.for_each_strip(band.loop, [&](const Loop& strip) {
      velocity_slope_.apply(i, strip, slabs_.ring(), 1, face_averages(strip, velocity, i), slope,
                            false, fused(averages_late()));
    });
  });
}

void FaceSweep::average_electric_field(const Band& band) {
  const ElectricSlots& points = result_slots_.point_electric;
  const ElectricSlots& means = result_slots_.mean_electric;
  kernels::transform_faces({band.loop, Towards::kAverages, reach_, points.fields().count,
                            result(band, points.fields()), result(band, means.fields()), false,
                            periods()});
  if (!in_place_) return;
  kernels::transform_faces(
      {band.loop, Towards::kAverages, 0, 1, result(band, points.speed), result(band, means.speed)});
}

void FaceSweep::add_resistive_field(const Band& band) {
  const auto timer = block_.timed(Phase::kDissipation);
  const std::array totals{result(band, result_slots_.mean_electric.left),
                          result(band, result_slots_.mean_electric.right)};
  for (int tangent = 0; tangent < 2; ++tangent) {
    const View sides = resistive_sides(band, tangent);
    for (int side = 0; side < (two_sided_ ? 2 : 1); ++side) {
      const View total = totals[side][tangent];
      kernels::combine({band.loop, 1, total, 1, sides[side], total});
    }
  }
}

View FaceSweep::resistive_sides(const Band& band, int tangent) {
  const View sides = band.held(resistive_sides_);
  to_sides(band, dissipative_.resistive_field[(slabs_.normal() + 1 + tangent) % 3],
           resistive_carry_[tangent], sides[0], sides[1]);
  return sides;
}

void FaceSweep::to_sides(const Band& band, ConstView averages, View carry, View left,
                         View right) const {
  if (two_sided_) {
    kernels::reconstruct(
        {band.loop, slabs_.normal(), solution_.scheme().weno, averages, carry, left, right});
  } else {
    kernels::copy_fields({band.loop, 1, averages, left});
  }
}

View FaceSweep::face_averages(const Loop& strip, View points, int component) {
  if (reach_ == 0 || averages_late()) return points[component];
  const View means = held_at(strip.box, strip_[component]);
  kernels::transform_faces(
      {strip, Towards::kAverages, reach_, 1, points[component], means, false, periods()});
  return means;
}

void FaceSweep::fill_inner_halo(const Band& band, Index width, const HaloFields& fields) {
  halo_.fill(band.loop.box, slabs_.inner(), width, {band.held(fields.view), fields.parities});
}

FaceElectric FaceSweep::face_electric(const Band& band) const {
  const ElectricSlots& means = result_slots_.mean_electric;
  return {result(band, means.left), result(band, means.right), result(band, means.speed)};
}

}  // namespace mhdbench
