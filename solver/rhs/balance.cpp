#include "solver/rhs/balance.hpp"

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/pointwise.hpp"

namespace mhdbench {

bool Balance::Sum::receive(int variable) {
  if (terms[variable] == Terms::kNone) terms[variable] = Terms::kFirst;
  return terms[variable] == Terms::kSome;
}

Balance::Balance(const Solution& solution, CellFields& rate)
    : solution_(solution),
      differences_(per_axis([&](Axis normal) {
        return FaceDifference(solution.block(), normal, rate.components());
      })),
      slopes_(per_axis([&](Axis normal) {
        stencils::Line slope = stencils::differenced(
            stencils::transformation(Towards::kPoints, solution.scheme().face_reach()),
            -1 / solution.block().grid().spacing(normal));
        std::swap(slope.above, slope.below);  // Face i lies below cell i.
        return slope;
      })),
      averages_{rate[0]} {
  if (solution.scheme().is_linear()) at_centres();
}

/// At second order the averages are the point values.
Balance::Sum& Balance::at_centres() {
  const Scheme& scheme = solution_.scheme();
  if (!scheme.is_linear() && scheme.face_reach() == 0 && scheme.cell_reach() == 0) return averages_;
  if (point_memory_.components() == 0) {
    // Rows that are no longer than need be spare the memory's bandwidth.
    Layout layout = solution_.block().layout();
    for (const Axis axis : kAxes) {
      layout.halo[axis] =
          std::min<Index>(layout.halo[axis], std::max(scheme.face_reach(), scheme.cell_reach()));
    }
    point_memory_ = CentreFields(layout, solution_.physics().fluid_components());
    points_.fluid = point_memory_[0];
  }
  return points_;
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
  for (Sum* sum : {&averages_, &points_})
    std::ranges::replace(sum->terms, Terms::kFirst, Terms::kSome);
}

void Balance::add_energy(ConstView power) {
  const View energy = averages_.fluid[kEnergy];
  kernels::combine({solution_.block().loop(), 1, energy, 1, power, energy});
}

Balance::PointRates Balance::point_rates(int first) {
  Sum& sum = at_centres();
  PointRates rates{sum.fluid, false};
  for (int i = first; i < solution_.physics().fluid_components(); ++i)
    rates.accumulate = sum.receive(i);
  end_sweep();
  return rates;
}

void Balance::close(Discretisation& discretisation, std::span<const Consumer> consumers) {
  const auto timer = solution_.block().timed(Phase::kFluxDivergence);
  for (int i = 0; i < solution_.physics().fluid_components(); ++i) {
    Destination rate{averages_.fluid[i]};
    if (!consumers.empty()) rate = {rate.field, Destination::Use::kScratch, consumers[i]};
    if (averages_.terms[i] == Terms::kSome) rate.use = Destination::Use::kAdd;
    if (points_.terms[i] == Terms::kSome) {
      discretisation.average(points_.fluid[i], kFluidParities[i], rate);
      continue;
    }
    if (!rate.adds()) rate.field({}) = 0;  // Only a grid of one cell has no flux.
    if (rate.consumer.take) rate.consumer.take(solution_.block().loop(), rate.field);
  }
  averages_.terms = points_.terms = {};
}

}  // namespace mhdbench
