#include "cases/support/exact_case.hpp"

#include "cases/support/quadrature.hpp"
#include "solver/diagnostics/volume_mean.hpp"

namespace mhdbench {

/// The cell average of b is the mean of its face averages as the face is shifted through the cell.
ExactCase::Averages ExactCase::exact_over_cells(const Block& block, double time) const {
  constexpr int kNodes = 16;
  const auto field = std::make_shared<CellFields>(block.layout_without_halo(), 3);
  for (const Axis axis : kAxes) {
    for (const auto [offset, weight] : gauss_legendre(kNodes)) {
      Grid grid = block.grid();
      grid.lower[axis] += (0.5 + offset) * grid.spacing(axis);
      const Block shifted(block.ranks(), grid, block.halo(), block.split());
      const Averages averages = exact(shifted, time);
      for_each_index(block.cells(), [&, share = weight](const Index3& cell) {
        (*field)[axis](cell) += share * averages(cell).b[axis];
      });
    }
  }
  return [field, averages = exact(block, time)](const Index3& cell) {
    CellValues values = averages(cell);
    values.b = per_axis([&](Axis axis) { return (*field)[axis](cell); });
    return values;
  };
}

ExactCase::Averages ExactCase::exact_as(const Representation& form, const Block& block,
                                        double time) const {
  if (!form.has_points())
    return form.has_faces() ? exact(block, time) : exact_over_cells(block, time);
  const PointState points = point_state(time);
  const auto state = std::make_shared<State>(block.layout_without_halo(), problem().physics);
  set_averages(
      block,
      [&](const Index3& cell) { return points.at(block.grid(), block.global(cell), form.field); },
      *state);
  return [state](const Index3& cell) { return cell_values(*state, cell); };
}

void ExactCase::initialise(const Block& block, State& state) const {
  set_averages(block, exact(block, 0), state);
}

std::vector<std::string> ExactCase::caveats() const {
  if (problem().grid.periodic()) return {};
  return {
      "the exact solution is that of a periodic box, so the errors include whatever the "
      "boundaries change; the case pulse has exact solutions for outflow and walls"};
}

Metrics ExactCase::measure(const Block& block, const State& state, double time) const {
  return measure_against(block, state, time, [&](double when) { return exact(block, when); });
}

Metrics ExactCase::measure_against(const Block& block, const State& state, double time,
                                   const Truth& truth) const {
  const Physics& physics = problem().physics;
  const Averages averages = truth(time);
  const auto [others, momentum, b] = volume_means_of_pure(
      has_pure_averages() ? block : block.with_threads(1), [&](const Index3& cell) {
        const CellValues found = cell_values(state, cell);
        const CellValues expected = averages(cell);
        const double density = found.density - expected.density;
        const double energy = physics.has_energy() ? found.energy - expected.energy : 0;
        const Vector3 flow = found.momentum - expected.momentum;
        const Vector3 field = physics.magnetic ? found.b - expected.b : Vector3{};
        double squares = density * density + energy * energy;
        for (int i = 0; i < state.scalars.components(); ++i)
          squares += std::pow(found.scalars[i] - expected.scalars[i], 2);
        return std::array{squares, dot(flow, flow), dot(field, field)};
      });
  Metrics errors{{"l2_error", std::sqrt((others + momentum + b) / state.variables())},
                 {"l2_error_v", std::sqrt(momentum / 3)}};
  if (physics.magnetic) errors.push_back({"l2_error_b", std::sqrt(b / 3)});
  return errors;
}

Metrics ExactCase::error_norms(const Block& block, const State& state,
                               const Averages& truth) const {
  constexpr int kMostVariables = 8 + kMostScalars;
  const int fluid = state.fluid.components();
  std::array<double, kMostVariables> largest{};
  // The absolute errors come first, and their squares after them.
  const auto means = volume_means(block, [&](const Index3& cell) {
    const CellValues q = truth(cell);
    const std::array expected{q.density, q.momentum[kX], q.momentum[kY], q.momentum[kZ], q.energy};
    std::array<double, std::size_t{2} * kMostVariables> terms{};
    for (int i = 0; i < state.variables(); ++i) {
      const int scalar = i - state.first_scalar();
      const double right = scalar >= 0 ? q.scalars[scalar]
                           : i < fluid ? expected[i]
                                       : q.b[i - fluid];
      terms[i] = std::abs(state.variable(i)(cell) - right);
      terms[kMostVariables + i] = terms[i] * terms[i];
      largest[i] = std::max(largest[i], terms[i]);
    }
    return terms;
  });
  block.ranks().max(largest);
  Metrics errors{{"l1_error", mean(std::span(means).first(state.variables()))},
                 {"max_error", std::ranges::max(largest)}};
  for (int i = 0; i < state.variables(); ++i) {
    const std::string name(state.name(i));
    append(errors, {{"l1_error_" + name, means[i]},
                    {"l2_error_" + name, std::sqrt(means[kMostVariables + i])},
                    {"max_error_" + name, largest[i]}});
  }
  return errors;
}

void set_averages(const Block& block, const ExactCase::Averages& averages, State& state) {
  for_each_index(block.cells(),
                 [&](const Index3& cell) { set_cell_values(state, cell, averages(cell)); });
}

}  // namespace mhdbench
