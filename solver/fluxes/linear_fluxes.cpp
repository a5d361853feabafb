#include "solver/fluxes/linear_fluxes.hpp"

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/linear_flux.hpp"

namespace mhdbench {
namespace {

/// Enough to repay the calls, and few enough for the second-level cache.
constexpr Index kFacesAtATime = 4096;

/// The outermost loop runs through the layers, so a stencil along the normal finds its rows in
/// cache.
Loop layered_faces(const Block& block, Axis normal) {
  Loop loop = block.loop(block.faces(normal));
  if (normal == loop.order[2]) std::swap(loop.order[1], loop.order[2]);
  return loop;
}

}  // namespace

LinearFluxes::Layers::Layers(const Solution& solution, Axis normal)
    : faces(layered_faces(solution.block(), normal)), cut(faces.order[2]) {
  const Block& block = solution.block();
  // In 2D no other axis may be left than that of the rows.
  const bool cuts_rows = !block.grid().active(cut) && normal != faces.lanes;
  if (cuts_rows) cut = faces.lanes;
  count = block.layers_holding(kFacesAtATime, cut);
  constexpr Index kShortestRow = 4 * kMaxLanes;
  if (cuts_rows) count = std::max(count / kShortestRow, Index{1}) * kShortestRow;
  fluxes = Array({block.cells().with(cut, 0, count).end, along(normal, block.halo()), faces.order},
                 solution.physics().fluid_components());
  for (int i = 0; i < fluxes.components(); ++i) {
    parities.push_back((kFluidParities[i] * polar(normal)).on_faces(normal));
  }
}

LinearFluxes::LinearFluxes(const Solution& solution)
    : solution_(solution),
      block_(solution.block()),
      halo_(block_),
      filter_(block_),
      rims_(per_axis([&](Axis axis) { return OutflowRim(block_, axis); })),
      to_points_(stencils::transformation(Towards::kPoints, solution.scheme().face_reach())),
      to_averages_(stencils::transformation(Towards::kAverages, solution.scheme().face_reach())),
      midpoint_(stencils::midpoint(solution.scheme().weno.radius)),
      jump_(stencils::jump(solution.scheme().weno.radius)),
      fluid_(block_.layout(), solution.physics().fluid_components()),
      magnetic_(block_.layout(), solution.physics().magnetic_components()),
      face_field_(block_.layout(), magnetic_.components()),
      edge_speed_(block_.layout(), solution.physics().magnetic ? 1 : 0),
      jumps_(filter_.piece_layout(), solution.physics().magnetic ? 2 : 0),
      velocity_(block_.layout(), solution.physics().viscous() ? 3 : 0) {
  for (const Axis normal : kAxes) {
    if (block_.grid().active(normal)) layers_[normal].emplace(solution, normal);
  }
}

/// The sweep through the layers comes first. Each layer then takes the other sweeps and gives its
/// electric field while it is in cache.
void LinearFluxes::compute_fluxes(const FluxTask& task) {
  to_point_values();
  const Axis outer = block_.layer_axis();
  if (auto& through = layers_[outer]) {
    for_each_piece(through->faces, through->cut, through->count,
                   [&](const Loop& faces) { sweep(outer, faces, *through, task.faces); });
    task.faces.end_sweep();
  }
  for_each_piece(
      block_.loop(), outer, block_.layers_holding(kFacesAtATime, outer), [&](const Loop& piece) {
        for (const Axis normal : kAxes) {
          auto& within = layers_[normal];
          if (normal == outer || !within) continue;
          sweep(normal, within->faces.with(outer, piece.box.begin[outer], piece.box.end[outer]),
                *within, task.faces);
        }
        if (solution_.physics().magnetic) form_centre_fields(piece);
      });
  task.faces.end_sweep();
  if (solution_.physics().magnetic) form_edge_fields(task.resistive_field, task.edges);
  if (solution_.physics().viscous()) differentiate_velocity(task.velocity_gradient);
}

void LinearFluxes::visit_centres(const CentreVisitor& visit) {
  mend_rough_centres();
  visit(block_.cells(), fluid_[0], magnetic_[0]);
}

void LinearFluxes::average(View points, const Parity& parity, const Destination& averages) {
  filter_.fill_halo(cube_of(to_averages_), block_.cells(), {points, {&parity, 1}});
  filter_.apply(cube_of(to_averages_), block_.cells(), points, averages);
}

/// A sweep reads along its own axis alone, so these halos have no corners.
void LinearFluxes::to_point_values() {
  const auto timer = block_.timed(Phase::kPointValues);
  const Box cells = block_.cells();
  const Axis rows = block_.loop().lanes;
  const auto fill_halo = [&](View field, const Parity& parity, Axis axis) {
    if (block_.period(axis) == 0) halo_.fill(cells, axis, block_.halo(), {field, {&parity, 1}});
  };
  for (int i = 0; i < fluid_.components(); ++i) {
    const auto wrap_rows = [&](const Loop& piece, ConstView /*values*/) {
      if (block_.wraps(rows))
        halo_.fill(piece.box, rows, block_.halo(), {fluid_[i], {&kScalar, 1}});
    };
    filter_.apply(cube_of(to_points_), cells, solution_.state().fluid[i],
                  {.field = fluid_[i], .consumer = {wrap_rows}});
    for (const Axis axis : kAxes) {
      if (!block_.wraps(axis)) fill_halo(fluid_[i], kFluidParities[i], axis);
    }
  }
  if (!solution_.physics().magnetic) return;
  for (const Axis axis : kAxes) {
    filter_.apply(product_of(axis, {}, to_points_), block_.faces(axis),
                  solution_.state().magnetic[axis], {face_field_[axis]});
    fill_halo(face_field_[axis], kFaceFieldParities[axis], axis);
    kernels::convolve({block_.loop(), axis, midpoint_, face_field_[axis], magnetic_[axis], false,
                       block_.period(axis)});
    for (const Axis across : {next(axis), previous(axis)})
      fill_halo(magnetic_[axis], polar(axis), across);
  }
}

void LinearFluxes::form_centre_fields(const Loop& piece) {
  const auto timer = block_.timed(Phase::kEdges);
  kernels::centre_electric({.loop = piece,
                            .physics = solution_.physics(),
                            .flux = solution_.scheme().flux,
                            .resolution = std::ranges::min(block_.grid().resolutions()),
                            .fluid = fluid_[0],
                            .magnetic = magnetic_[0],
                            .rim = per_axis([&](Axis axis) { return rims_[axis].cells(); }),
                            .electric = centre_electric(),
                            .speed = edge_speed_[0]});
}

void LinearFluxes::form_edge_fields(const CellFields& resistive_field, EdgeFields& edges) {
  const auto timer = block_.timed(Phase::kEdges);
  const Box cells = block_.cells();
  const View electric = centre_electric();
  halo_.fill(cells, kAxes, 1, {edge_speed_[0], {&kScalar, 1}});
  for (const Axis edge : kAxes) {
    if (!has_edges(block_.grid(), edge)) continue;
    if (solution_.physics().resistive()) {
      filter_.apply(cube_of(to_points_), cells, resistive_field[edge],
                    {electric[edge], Destination::Use::kAdd});
    }
    const Loop loop = block_.edge_loop().with(edge, 0, cells.end[edge]);
    filter_.fill_halo(product_of(edge, to_averages_, midpoint_), cells,
                      {electric[edge], {&kAxialVector[edge], 1}});
    const auto damp = [&](const Loop& piece, ConstView /*values*/) {
      damp_edges(piece, edge, edges[edge]);
    };
    filter_.apply(
        product_of(edge, to_averages_, midpoint_), loop.box, electric[edge],
        {.field = edges[edge], .consumer = {damp, edge_speed_[0].shifted(block_.layer_axis(), 1)}});
  }
}

void LinearFluxes::damp_edges(const Loop& piece, Axis edge, View electric) {
  const Axis outer = block_.layer_axis();
  const View jumps = jumps_[0].shifted(outer, -piece.box.begin[outer]);
  const std::array axes{next(edge), previous(edge)};
  for (const int i : {0, 1}) {
    const Axis axis = axes[i];
    const ConstView field = solution_.field_on_interfaces(axes[1 - i]);
    const Index ahead = piece.box.extent()[outer] + (axis == outer ? jump_.reach() : 0);
    kernels::convolve({piece, axis, jump_, field, jumps[i], false, block_.period(axis),
                       field.shifted(outer, ahead)});
  }
  kernels::add_edge_damping({piece, edge, jumps, edge_speed_[0], electric});
}

void LinearFluxes::mend_rough_centres() {
  if (const ShockSensor* sensor = solution_.sensor()) {
    sensor->fall_back_on_averages(block_.cells(), solution_.state(), fluid_[0], magnetic_[0]);
  }
}

/// The difference of the face averages of v is the cell average of its derivative.
void LinearFluxes::differentiate_velocity(CellFields& gradient) {
  const auto timer = block_.timed(Phase::kDissipation);
  mend_rough_centres();
  kernels::point_velocity({block_.loop(), fluid_[0], velocity_[0]});
  halo_.fill(velocity_, kPolarVector);
  for (const Axis l : kAxes) {
    if (!block_.grid().active(l)) continue;
    const stencils::Line slope = stencils::differenced(midpoint_, 1 / block_.grid().spacing(l));
    for (const Axis n : kAxes) {
      filter_.apply(product_of(l, slope, to_averages_), block_.cells(), velocity_[n],
                    {gradient[3 * l + n]});
    }
  }
}

void LinearFluxes::sweep(Axis normal, const Loop& faces, Layers& layers, FluxSink& sink) {
  const auto timer = block_.timed(Phase::kRiemann);
  const int radius = solution_.scheme().weno.radius;
  const View fluxes = layers.fluxes[0].shifted(layers.cut, -faces.box.begin[layers.cut]);
  kernels::linear_flux({.loop = faces,
                        .normal = normal,
                        .radius = radius,
                        .physics = solution_.physics(),
                        .flux = solution_.scheme().flux,
                        .resolution = block_.grid().spacing(normal),
                        .fluid = fluid_[0],
                        .magnetic = magnetic_[0],
                        .normal_field = face_field_[normal],
                        .rim = rims_[normal].lower_faces(),
                        .result = fluxes,
                        .period = block_.period(normal),
                        .upcoming = sink.destination(normal)});
  const Loop cells = faces.with(normal, 0, block_.cells().end[normal]);
  if (block_.period(normal) == 0) halo_.fill(cells.box, normal, radius, {fluxes, layers.parities});
  const auto inner_timer = block_.timed(Phase::kFluxDivergence);
  for (int i = 0; i < layers.fluxes.components(); ++i) {
    sink.add(PointFlux{i, normal, cells, fluxes[i]});
  }
}

}  // namespace mhdbench
