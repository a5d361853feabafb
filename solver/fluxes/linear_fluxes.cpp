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
  count = layers_holding(kFacesAtATime, block, cut);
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
      fluid_(block_.layout(), solution.physics().fluid_components()),
      magnetic_(block_.layout(), solution.physics().magnetic_components()),
      face_field_(block_.layout(), magnetic_.components()),
      electric_(block_.layout(), magnetic_.components()),
      edge_speed_(block_.layout(), solution.physics().magnetic ? 1 : 0),
      velocity_(block_.layout(), solution.physics().viscous() ? 3 : 0) {
  for (const Axis normal : kAxes) {
    if (block_.grid().active(normal)) layers_[normal].emplace(solution, normal);
  }
}

void LinearFluxes::compute_fluxes(const FluxTask& task) {
  to_point_values();
  if (solution_.physics().magnetic) form_edge_fields(task.resistive_field, task.edges);
  for (const Axis normal : kAxes) {
    if (auto& layers = layers_[normal]) sweep(normal, *layers, task.faces);
  }
  if (solution_.physics().viscous()) differentiate_velocity(task.velocity_gradient);
}

void LinearFluxes::visit_centres(const CentreVisitor& visit) {
  mend_rough_centres();
  visit(block_.cells(), fluid_[0], magnetic_[0]);
}

void LinearFluxes::average(View points, const Parity& parity, View averages, bool accumulate) {
  filter_.fill_halo(cube_of(to_averages_), block_.cells(), {points, {&parity, 1}});
  filter_.apply(cube_of(to_averages_), block_.cells(), points, averages, accumulate);
}

/// A sweep reads along its own axis alone, so these halos have no corners.
void LinearFluxes::to_point_values() {
  const auto timer = block_.timed(Phase::kPointValues);
  const Box cells = block_.cells();
  const auto fill_halo = [&](View field, const Parity& parity, std::initializer_list<Axis> axes) {
    for (const Axis axis : axes) halo_.fill(cells, axis, block_.halo(), {field, {&parity, 1}});
  };
  for (int i = 0; i < fluid_.components(); ++i) {
    filter_.apply(cube_of(to_points_), cells, solution_.state().fluid[i], fluid_[i]);
    fill_halo(fluid_[i], kFluidParities[i], {kX, kY, kZ});
  }
  if (!solution_.physics().magnetic) return;
  for (const Axis axis : kAxes) {
    filter_.apply(product_of(axis, {}, to_points_), block_.faces(axis),
                  solution_.state().magnetic[axis], face_field_[axis]);
    fill_halo(face_field_[axis], kFaceFieldParities[axis], {axis});
    kernels::convolve({block_.loop(), axis, midpoint_, face_field_[axis], magnetic_[axis]});
    fill_halo(magnetic_[axis], polar(axis), {next(axis), previous(axis)});
  }
}

void LinearFluxes::form_edge_fields(const CellFields& resistive_field, EdgeFields& edges) {
  const auto timer = block_.timed(Phase::kEdges);
  const Box cells = block_.cells();
  kernels::centre_electric({.loop = block_.loop(),
                            .physics = solution_.physics(),
                            .flux = solution_.scheme().flux,
                            .resolution = std::ranges::min(block_.grid().resolutions()),
                            .fluid = fluid_[0],
                            .magnetic = magnetic_[0],
                            .rim = per_axis([&](Axis axis) { return rims_[axis].cells(); }),
                            .electric = electric_[0],
                            .speed = edge_speed_[0]});
  halo_.fill(cells, kAxes, 1, {edge_speed_[0], {&kScalar, 1}});
  for (const Axis edge : kAxes) {
    if (!has_edges(block_.grid(), edge)) continue;
    if (solution_.physics().resistive()) {
      filter_.apply(cube_of(to_points_), cells, resistive_field[edge], electric_[edge], true);
    }
    const Loop loop = block_.edge_loop().with(edge, 0, cells.end[edge]);
    filter_.fill_halo(product_of(edge, to_averages_, midpoint_), cells,
                      {electric_[edge], {&kAxialVector[edge], 1}});
    filter_.apply(product_of(edge, to_averages_, midpoint_), loop.box, electric_[edge],
                  edges[edge]);
    kernels::add_edge_damping({.loop = loop,
                               .edge = edge,
                               .radius = solution_.scheme().weno.radius,
                               .magnetic = solution_.state().magnetic[0],
                               .speed = edge_speed_[0],
                               .electric = edges[edge]});
  }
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
                    gradient[3 * l + n]);
    }
  }
}

void LinearFluxes::sweep(Axis normal, Layers& layers, FluxSink& sink) {
  const auto timer = block_.timed(Phase::kRiemann);
  const int radius = solution_.scheme().weno.radius;
  for_each_piece(layers.faces, layers.cut, layers.count, [&](const Loop& faces) {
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
                          .result = fluxes});
    const Loop cells = faces.with(normal, 0, block_.cells().end[normal]);
    halo_.fill(cells.box, normal, radius, {fluxes, layers.parities});
    const auto inner_timer = block_.timed(Phase::kFluxDivergence);
    for (int i = 0; i < layers.fluxes.components(); ++i) {
      sink.add(PointFlux{i, normal, cells, fluxes[i]});
    }
  });
  sink.end_sweep();
}

}  // namespace mhdbench
