#include "solver/fluxes/balance.hpp"

#include <utility>

#include "solver/device/strands.hpp"
#include "solver/fluxes/closed_walls.hpp"
#include "solver/kernels/convolve.hpp"
#include "solver/kernels/copy.hpp"
#include "solver/kernels/difference.hpp"

namespace mhdbench {

bool needs_face_averages(const Solution& solution) {
  return !solution.physics().scalars.empty() || std::ranges::any_of(kAxes, [&](Axis axis) {
    return solution.block().grid().has_fitted_wall(axis);
  });
}

bool Balance::Sum::receive(int variable) {
  if (terms[variable] == Terms::kNone) terms[variable] = Terms::kFirst;
  return terms[variable] == Terms::kSome;
}

Balance::Balance(const Solution& solution, PointValues& points)
    : solution_(solution),
      points_(points),
      rate_(solution.block().sweep_layout(), solution.physics()),
      differences_(per_axis([&](Axis normal) {
        return FaceDifference(solution.block(), normal, rate_.fluid.components());
      })),
      slopes_(per_axis([&](Axis normal) {
        stencils::Line slope = stencils::differenced(
            stencils::transformation(Towards::kPoints, solution.scheme().face_reach()),
            -1 / solution.block().grid().spacing(normal));
        std::swap(slope.above, slope.below);  // Face i lies below cell i.
        return slope;
      })),
      averages_{rate_.fluid[0]},
      mass_fluxes_(solution.block().layout(), solution.physics().scalars.empty() ? 0 : 3) {
  if (solution.scheme().is_linear() && !needs_face_averages(solution)) expect_point_rates();
}

void Balance::expect_point_rates() {
  const Scheme& scheme = solution_.scheme();
  const int reach = std::max(scheme.face_reach(), scheme.cell_reach());
  // At second order the averages are the point values.
  if (point_memory_.components() > 0 || (!scheme.is_linear() && reach == 0)) return;
  // A halo no wider than the stencils' reach saves memory bandwidth.
  Layout layout = solution_.block().layout();
  for (Index& halo : layout.halo) halo = std::min<Index>(halo, reach);
  point_memory_ = CentreFields(layout, rate_.fluid.components());
  centres_.fluid = point_memory_[0];
}

void Balance::receive_faces(int variable, Axis normal, const Box& faces, View fluxes) {
  const Block& block = solution_.block();
  close_walls(block, variable, normal, faces, fluxes);
  if (variable == kDensity && mass_fluxes_.components() > 0 && faces.extent()[normal] > 0)
    kernels::copy_fields({block.loop(faces), 1, fluxes, mass_fluxes_[normal]});
}

void Balance::add(const MeanFlux& flux) {
  const Block& block = solution_.block();
  const Axis normal = flux.normal;
  // A sweep on the host may start earlier than it must. On a GPU it always reads interface −1.
  Box faces = flux.interfaces.box.moved(along(normal, 1));
  faces.begin[normal] = block.place() == Place::kHost ? std::max<Index>(faces.begin[normal], 0) : 0;
  const View on_faces = flux.values.shifted(normal, -1);
  receive_faces(flux.variable, normal, faces, on_faces);
  if (const Index last = block.cells().end[normal]; flux.ring && faces.end[normal] > last)
    receive_faces(flux.variable, normal, faces.layer(normal, 0), on_faces.shifted(normal, last));
  differences_[flux.normal].apply(flux.variable, flux.interfaces, flux.ring, -1, flux.values,
                                  averages_.fluid[flux.variable], averages_.receive(flux.variable),
                                  flux.to_averages);
}

void Balance::add(const PointFlux& flux) {
  Sum& sum = at_centres();
  kernels::convolve({flux.cells, flux.normal, slopes_[flux.normal], flux.values,
                     sum.fluid[flux.variable], sum.receive(flux.variable),
                     solution_.block().period(flux.normal)});
}

void Balance::connect(kernels::LinearFlux& sweep) {
  Sum& sum = at_centres();
  sweep.output = {sum.fluid, slopes_[sweep.normal]};
  for (int i = 0; i < rate_.fluid.components(); ++i) sweep.output.accumulate = sum.receive(i);
}

void Balance::add(int variable, const Triple<View>& fluxes) {
  const Block& block = solution_.block();
  for (const Axis normal : kAxes) {
    if (fluxes[normal].origin != nullptr)
      receive_faces(variable, normal, flux_faces(block, normal), fluxes[normal]);
  }
  kernels::add_differences(
      {block.loop(),
       per_axis([&](Axis normal) { return -1 / block.grid().spacing(normal); }),
       averages_.receive(variable),
       {fluxes[kX], fluxes[kY], fluxes[kZ]},
       averages_.fluid[variable]});
}

void Balance::end_sweep() {
  for (Sum* sum : {&averages_, &centres_})
    std::ranges::replace(sum->terms, Terms::kFirst, Terms::kSome);
}

Balance::PointRates Balance::point_rates(int first) {
  Sum& sum = at_centres();
  PointRates rates{sum.fluid, false};
  for (int i = first; i < solution_.physics().fluid_components(); ++i)
    rates.accumulate = sum.receive(i);
  end_sweep();
  return rates;
}

void Balance::settle(int variable, const Consumer* consumer) {
  const auto timer = solution_.block().timed(Phase::kFluxDivergence);
  const Loop cells = solution_.block().loop();
  const View averages = averages_.fluid[variable];
  const bool begun = std::exchange(averages_.terms[variable], Terms::kSome) == Terms::kSome;
  if (std::exchange(centres_.terms[variable], Terms::kNone) == Terms::kSome) {
    points_.average(centres_.fluid[variable], kFluidParities[variable], averages, begun, consumer);
    return;
  }
  if (!begun) kernels::fill({cells, 0, averages});  // Only a grid of one cell has no flux.
  if (consumer != nullptr) consumer->take(cells, averages);
}

Rate& Balance::settle() {
  side_by_side(solution_.block().place(), rate_.fluid.components(),
               [&](int i) { settle(i, nullptr); });
  return rate_;
}

void Balance::restart() {
  averages_.terms = centres_.terms = {};
  power_ = {};
}

Derivative Balance::finish(std::span<const Consumer> fluid) {
  side_by_side(solution_.block().place(), rate_.fluid.components(),
               [&](int i) { settle(i, fluid.empty() ? nullptr : &fluid[i]); });
  const Derivative sum{rate_, power_, magnetic_source_};
  restart();
  return sum;
}

}  // namespace mhdbench
