#include "solver/fluxes/linear_fluxes.hpp"

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/linear_flux.hpp"

namespace mhdbench {
namespace {

/// Enough to repay the calls, and few enough for the second-level cache.
constexpr Index kFacesAtATime = 4096;

/// `special` along one axis, and `other` along the rest.
SeparableFilter::Stencils product_of(Axis axis, const stencils::Line& special,
                                     const stencils::Line& other) {
  return per_axis([&](Axis some) { return some == axis ? special : other; });
}

SeparableFilter::Stencils cube_of(const stencils::Line& line) { return {{line, line, line}}; }

/// The outermost loop runs through the layers, so a stencil along z finds its rows in cache.
std::array<Axis, 3> order_for(Axis cut) { return {kX, cut == kZ ? kY : kZ, cut}; }

}  // namespace

LinearFluxes::Sweep::Sweep(const Solution& solution, Axis axis)
    : normal(axis),
      cut(axis == kZ ? kY : kZ),
      layers(layers_holding(kFacesAtATime, solution.block(), cut)),
      fluxes({solution.block().cells().with(cut, 0, layers).end,
              along(axis, solution.block().halo()), order_for(cut)},
             solution.physics().fluid_components()) {}

LinearFluxes::LinearFluxes(const Solution& solution)
    : solution_(solution),
      block_(solution.block()),
      halo_(block_),
      filter_(block_),
      to_points_(stencils::transformation(Towards::kPoints, solution.scheme().face_reach())),
      to_averages_(stencils::transformation(Towards::kAverages, solution.scheme().face_reach())),
      midpoint_(stencils::midpoint(solution.scheme().weno.radius)),
      fluid_(block_.layout(), solution.physics().fluid_components()),
      magnetic_(block_.layout(), solution.physics().magnetic_components()),
      face_field_(block_.layout(), magnetic_.components()),
      work_(block_.layout(), fluid_.components()),
      sweeps_{{{solution, kX}, {solution, kY}, {solution, kZ}}} {}

void LinearFluxes::run(Sources& sources, Dissipation& dissipation, Rate& rate) {
  to_point_values();
  if (solution_.physics().magnetic) form_edge_fields(dissipation.resistive_field(), rate.electric);
  if (solution_.physics().viscous()) differentiate_velocity(dissipation.velocity_gradient());
  for (Sweep& sweep : sweeps_) add_flux_divergence(sweep);
  {
    const auto timer = block_.timed(Phase::kSources);
    sources.add_to_points(fluid_[0], magnetic_[0], work_[0]);
    sources.add_to_edges(rate.electric);
  }
  const auto timer = block_.timed(Phase::kFluxDivergence);
  for (int i = 0; i < work_.components(); ++i) {
    filter_.fill_halo(work_[i], 1, to_averages_.reach());
    filter_.apply(cube_of(to_averages_), work_[i], rate.fluid[i]);
  }
}

void LinearFluxes::to_point_values() {
  const auto timer = block_.timed(Phase::kPointValues);
  const Box cells = block_.cells();
  const auto fill_halo = [&](View field, std::initializer_list<Axis> axes) {
    for (const Axis axis : axes) halo_.fill(cells, {axis}, block_.halo(), field, 1);
  };
  for (int i = 0; i < fluid_.components(); ++i) {
    filter_.apply(cube_of(to_points_), solution_.state().fluid[i], fluid_[i]);
    fill_halo(fluid_[i], {kX, kY, kZ});
  }
  if (!solution_.physics().magnetic) return;
  for (const Axis axis : kAxes) {
    filter_.apply(product_of(axis, {}, to_points_), solution_.state().magnetic[axis],
                  face_field_[axis]);
    fill_halo(face_field_[axis], {axis});
    kernels::convolve({{cells}, axis, midpoint_, face_field_[axis], magnetic_[axis]});
    fill_halo(magnetic_[axis], {next(axis), previous(axis)});
  }
}

void LinearFluxes::form_edge_fields(const CellFields& resistive_field, EdgeFields& electric) {
  const auto timer = block_.timed(Phase::kEdges);
  const Box cells = block_.cells();
  const View speed = work_[3];
  kernels::centre_electric({.loop = {cells},
                            .physics = solution_.physics(),
                            .flux = solution_.scheme().flux,
                            .spacing = block_.grid().smallest_spacing(),
                            .fluid = fluid_[0],
                            .magnetic = magnetic_[0],
                            .electric = work_[0]});
  halo_.fill(cells, {kX, kY, kZ}, 1, speed, 1);
  for (const Axis edge : kAxes) {
    if (solution_.physics().resistive()) {
      filter_.apply(cube_of(to_points_), resistive_field[edge], work_[edge], true);
    }
    filter_.fill_halo(work_[edge], 1, midpoint_.reach());
    filter_.apply(product_of(edge, to_averages_, midpoint_), work_[edge], electric[edge]);
    kernels::add_edge_damping({.loop = {cells},
                               .edge = edge,
                               .radius = solution_.scheme().weno.radius,
                               .magnetic = solution_.state().magnetic[0],
                               .speed = speed,
                               .electric = electric[edge]});
    halo_.fill(cells, {next(edge), previous(edge)}, 1, electric[edge], 1);
  }
}

/// The difference of the face averages of v is the cell average of its derivative.
void LinearFluxes::differentiate_velocity(CellFields& gradient) {
  const auto timer = block_.timed(Phase::kDissipation);
  kernels::point_velocity({{block_.cells()}, fluid_[0], work_[0]});
  filter_.fill_halo(work_[0], 3, midpoint_.reach());
  for (const Axis l : kAxes) {
    const stencils::Line slope = stencils::differenced(midpoint_, 1 / block_.grid().spacing(l));
    for (const Axis n : kAxes) {
      filter_.apply(product_of(l, slope, to_averages_), work_[n], gradient[3 * l + n]);
    }
  }
}

/// The sweep along x replaces the point values of the rate, and the others add to them.
void LinearFluxes::add_flux_divergence(Sweep& sweep) {
  const auto timer = block_.timed(Phase::kRiemann);
  const Axis normal = sweep.normal;
  const double spacing = block_.grid().spacing(normal);
  const stencils::Line slope = stencils::differenced(to_points_, -1 / spacing);
  const Index end = block_.cells().end[sweep.cut];
  for (Index first = 0; first < end; first += sweep.layers) {
    const Loop loop{block_.cells().with(sweep.cut, first, std::min(first + sweep.layers, end)),
                    order_for(sweep.cut)};
    const View fluxes = sweep.fluxes[0].shifted(sweep.cut, -first);
    kernels::linear_flux({.loop = loop,
                          .normal = normal,
                          .radius = solution_.scheme().weno.radius,
                          .physics = solution_.physics(),
                          .flux = solution_.scheme().flux,
                          .spacing = spacing,
                          .fluid = fluid_[0],
                          .magnetic = magnetic_[0],
                          .normal_field = face_field_[normal],
                          .result = fluxes});
    halo_.fill(loop.box, {normal}, slope.reach(), fluxes, work_.components());
    const auto inner_timer = block_.timed(Phase::kFluxDivergence);
    for (int i = 0; i < work_.components(); ++i) {
      kernels::convolve({loop, normal, slope, fluxes[i], work_[i], normal != kX});
    }
  }
}

}  // namespace mhdbench
