#include "solver/fluxes/balance.hpp"

#include <utility>

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/copy.hpp"

namespace mhdbench {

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
      averages_{rate_.fluid[0]} {
  if (solution.scheme().is_linear()) expect_point_rates();
}

void Balance::expect_point_rates() {
  const Scheme& scheme = solution_.scheme();
  const int reach = std::max(scheme.face_reach(), scheme.cell_reach());
  // At second order the averages are the point values.
  if (point_memory_.components() > 0 || (!scheme.is_linear() && reach == 0)) return;
  // Rows that are no longer than need be spare the memory's bandwidth.
  Layout layout = solution_.block().layout();
  for (Index& halo : layout.halo) halo = std::min<Index>(halo, reach);
  point_memory_ = CentreFields(layout, rate_.fluid.components());
  centres_.fluid = point_memory_[0];
}

void Balance::add(const MeanFlux& flux) {
  differences_[flux.normal].apply(flux.variable, flux.interfaces, flux.ring, -1, flux.values,
                                  averages_.fluid[flux.variable], averages_.receive(flux.variable));
}

void Balance::add(const PointFlux& flux) {
  Sum& sum = at_centres();
  kernels::convolve({flux.cells, flux.normal, slopes_[flux.normal], flux.values,
                     sum.fluid[flux.variable], sum.receive(flux.variable),
                     solution_.block().period(flux.normal)});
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

Rate& Balance::settle() {
  const auto timer = solution_.block().timed(Phase::kFluxDivergence);
  for (int i = 0; i < rate_.fluid.components(); ++i) {
    const bool begun = std::exchange(averages_.terms[i], Terms::kSome) == Terms::kSome;
    if (std::exchange(centres_.terms[i], Terms::kNone) == Terms::kSome) {
      points_.average(centres_.fluid[i], kFluidParities[i], averages_.fluid[i], begun);
    } else if (!begun) {  // Only a grid of one cell has no flux.
      kernels::fill({solution_.block().loop(), 0, averages_.fluid[i]});
    }
  }
  return rate_;
}

void Balance::restart() {
  averages_.terms = centres_.terms = {};
  power_ = {};
}

Derivative Balance::finish() {
  const Derivative sum{settle(), power_};
  restart();
  return sum;
}

}  // namespace mhdbench
