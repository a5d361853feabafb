#include "solver/fluxes/linear_fluxes.hpp"

#include "solver/device/strands.hpp"
#include "solver/kernels/convolve.hpp"
#include "solver/kernels/linear_flux.hpp"

namespace mhdbench {
namespace {

/// Enough faces to outweigh the cost of the calls, and few enough for the second-level cache.
constexpr Index kFacesAtATime = 4096;

/// The outermost loop runs through the layers, so a stencil along the normal finds its rows in
/// cache.
Loop layered_faces(const Block& block, Axis normal) {
  Loop loop = block.loop(block.faces(normal));
  if (normal == loop.order[2]) std::swap(loop.order[1], loop.order[2]);
  return loop;
}

/// Whether the kernel hands the fluxes to their sink itself; see PointFluxSink::connect().
bool connects(const Block& block, Axis normal) {
  return block.place() != Place::kHost && block.period(normal) > 0;
}

}  // namespace

LinearFluxes::Layers::Layers(const Solution& solution, Axis normal)
    : faces(layered_faces(solution.block(), normal)), cut(faces.order[2]) {
  const Block& block = solution.block();
  // In 2D, the axis of the rows may be the only one left to cut.
  const bool cuts_rows = !block.grid().active(cut) && normal != faces.lanes;
  if (cuts_rows) cut = faces.lanes;
  count = block.layers_holding(kFacesAtATime, cut);
  constexpr Index kShortestRow = 4 * kMaxLanes;
  if (cuts_rows && block.place() == Place::kHost)
    count = std::max(count / kShortestRow, Index{1}) * kShortestRow;
  layout = {block.cells().with(cut, 0, count).end, along(normal, block.halo()), faces.order,
            block.place()};
  for (int i = 0; i < solution.physics().fluid_components(); ++i) {
    parities.push_back((kFluidParities[i] * polar(normal)).on_faces(normal));
  }
}

LinearFluxes::LinearFluxes(const Solution& solution, LinearPoints& points,
                           DissipativeFields& dissipative)
    : solution_(solution),
      block_(solution.block()),
      points_(points),
      dissipative_(dissipative),
      filter_(points.filter()),
      halo_(block_),
      rims_(per_axis([&](Axis axis) { return OutflowRim(block_, axis); })),
      to_points_(stencils::transformation(Towards::kPoints, solution.scheme().face_reach())),
      to_averages_(stencils::transformation(Towards::kAverages, solution.scheme().face_reach())),
      midpoint_(stencils::midpoint(solution.scheme().weno.radius,
                                   tuning_on(block_.grid(), solution.scheme()))),
      jump_(stencils::jump(solution.scheme().weno.radius,
                           tuning_on(block_.grid(), solution.scheme()))),
      electric_(block_.layout(), solution.physics().magnetic_components()),
      edge_speed_(block_.layout(), solution.physics().magnetic ? 1 : 0),
      jumps_(filter_.piece_layout(),
             solution.physics().magnetic && block_.place() == Place::kHost ? 2 : 0),
      velocity_(block_.layout(), solution.physics().viscous() ? 3 : 0) {
  for (const Axis normal : kAxes) {
    if (!block_.grid().active(normal)) continue;
    const Layout& layout = layers_[normal].emplace(solution, normal).layout;
    if (!connects(block_, normal)) fluxes_.require(layout, solution.physics().fluid_components());
  }
  fluxes_.allocate();
}

void LinearFluxes::add_fluxes(Balance& balance, double /*step*/) {
  form_fluxes(balance, balance.edges());
  differentiate_velocity();
}

/// The sweep along the layer axis comes first. Then the other sweeps and the electric field are
/// computed a few layers at a time, while those are in cache.
void LinearFluxes::form_fluxes(PointFluxSink& faces, EdgeFields& edges) {
  const Axis outer = block_.layer_axis();
  if (const auto& through = layers_[outer]) {
    for_each_piece(through->faces, through->cut, through->count,
                   [&](const Loop& piece) { sweep(outer, piece, *through, faces); });
    faces.end_sweep();
  }
  for_each_piece(
      block_.loop(), outer, block_.layers_holding(kFacesAtATime, outer), [&](const Loop& piece) {
        for (const Axis normal : kAxes) {
          const auto& within = layers_[normal];
          if (normal == outer || !within) continue;
          sweep(normal, within->faces.with(outer, piece.box.begin[outer], piece.box.end[outer]),
                *within, faces);
        }
        if (solution_.physics().magnetic) form_centre_fields(piece);
      });
  faces.end_sweep();
  if (solution_.physics().magnetic) form_edge_fields(edges);
}

void LinearFluxes::sweep(Axis normal, const Loop& faces, const Layers& layers,
                         PointFluxSink& sink) {
  const auto timer = block_.timed(Phase::kRiemann);
  const int radius = solution_.scheme().weno.radius;
  kernels::LinearFlux task{.loop = faces,
                           .normal = normal,
                           .midpoint = midpoint_,
                           .jump = jump_,
                           .physics = solution_.physics(),
                           .flux = solution_.scheme().flux,
                           .resolution = block_.grid().spacing(normal),
                           .fluid = points_.fluid(),
                           .magnetic = points_.magnetic(),
                           .normal_field = points_.normal_field(normal),
                           .rim = rims_[normal].lower_faces(),
                           .period = block_.period(normal),
                           .upcoming = sink.destination(normal)};
  if (connects(block_, normal)) {
    sink.connect(task);
    return kernels::linear_flux(task);
  }
  const View fluxes = task.output.to =
      fluxes_.arranged_as(layers.layout).shifted(layers.cut, -faces.box.begin[layers.cut]);
  kernels::linear_flux(task);
  const Loop cells = faces.with(normal, 0, block_.cells().end[normal]);
  if (block_.period(normal) == 0) halo_.fill(cells.box, normal, radius, {fluxes, layers.parities});
  const auto inner_timer = block_.timed(Phase::kFluxDivergence);
  side_by_side(block_.place(), solution_.physics().fluid_components(),
               [&](int i) { sink.add(PointFlux{i, normal, cells, fluxes[i]}); });
}

void LinearFluxes::form_centre_fields(const Loop& piece) {
  const auto timer = block_.timed(Phase::kEdges);
  kernels::centre_electric({.loop = piece,
                            .physics = solution_.physics(),
                            .flux = solution_.scheme().flux,
                            .resolution = std::ranges::min(block_.grid().resolutions()),
                            .fluid = points_.fluid(),
                            .magnetic = points_.magnetic(),
                            .rim = per_axis([&](Axis axis) { return rims_[axis].cells(); }),
                            .electric = electric_[0],
                            .speed = edge_speed_[0]});
}

void LinearFluxes::form_edge_fields(EdgeFields& edges) {
  const auto timer = block_.timed(Phase::kEdges);
  halo_.fill(block_.cells(), kAxes, 1, {edge_speed_[0], {&kRoughScalar, 1}});
  side_by_side(block_.place(), 3, [&](int i) {
    if (has_edges(block_.grid(), kAxes[i])) form_edge_field(kAxes[i], edges[i]);
  });
}

/// Along an axis with a period, the edges at index −1 are copies of the last ones.
void LinearFluxes::form_edge_field(Axis edge, View electric) {
  const Box cells = block_.cells();
  if (solution_.physics().resistive())
    filter_.apply(cube_of(to_points_), cells, dissipative_.resistive_field[edge], electric_[edge],
                  true);
  const std::vector<Axis> copied =
      axes_where([&](Axis axis) { return axis != edge && block_.period(axis) > 0; });
  Box box = block_.edge_loop().box.with(edge, 0, cells.end[edge]);
  for (const Axis axis : copied) box.begin[axis] = 0;
  const SeparableFilter::Stencils to_edges = product_of(edge, to_averages_, midpoint_);
  const Parity parity = axial(edge).with(Fit::kZeroPoints);
  filter_.fill_halo(to_edges, cells, {electric_[edge], {&parity, 1}});
  const Consumer damping{
      [&](const Loop& piece, ConstView /*values*/) { damp_edges(piece, edge, electric); },
      edge_speed_[0].shifted(block_.layer_axis(), 1)};
  filter_.apply(to_edges, box, electric_[edge], {.field = electric, .consumer = &damping});
  halo_.fill(box, copied, 1, {electric, {&kScalar, 1}});
}

void LinearFluxes::damp_edges(const Loop& piece, Axis edge, View electric) {
  const Axis outer = block_.layer_axis();
  const View jumps = jumps_[0].shifted(outer, -piece.box.begin[outer]);
  const auto jump = [&](Axis axis, Axis normal, View to) {
    const ConstView field = solution_.field_on_interfaces(normal);
    const Index ahead = piece.box.extent()[outer] + (axis == outer ? jump_.reach() : 0);
    return kernels::Convolve{
        piece, axis, jump_, field, to, false, block_.period(axis), field.shifted(outer, ahead)};
  };
  kernels::add_edge_damping(
      {piece,
       edge,
       {jump(next(edge), previous(edge), jumps[0]), jump(previous(edge), next(edge), jumps[1])},
       edge_speed_[0],
       electric});
}

/// The difference of the face averages of v is the cell average of its derivative.
void LinearFluxes::differentiate_velocity() {
  if (!solution_.physics().viscous()) return;
  const auto timer = block_.timed(Phase::kDissipation);
  points_.visit([&](const Loop& cells, ConstView fluid, ConstView /*magnetic*/) {
    kernels::point_velocity({cells, fluid, velocity_[0]});
  });
  halo_.fill(velocity_, with_fit(kPolarVector, Fit::kZeroPoints));
  for (const Axis l : kAxes) {
    if (!block_.grid().active(l)) continue;
    const stencils::Line slope = stencils::differenced(midpoint_, 1 / block_.grid().spacing(l));
    side_by_side(block_.place(), 3, [&](int n) {
      filter_.apply(product_of(l, slope, to_averages_), block_.cells(), velocity_[n],
                    dissipative_.stress[3 * l + n]);
    });
  }
}

}  // namespace mhdbench
