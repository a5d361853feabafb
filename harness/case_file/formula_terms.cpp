#include "harness/case_file/formula_terms.hpp"

#include <fmt/format.h>

#include "harness/case_file/extremes.hpp"
#include "harness/case_file/traced_flow.hpp"
#include "solver/fields/padding.hpp"

namespace mhdbench {
namespace {

using FlowPointer = std::shared_ptr<FormulaFlow>;

/// A formula that depends on time is sampled at these fractions of the run.
constexpr std::array kSampledTimes{0.0, 0.13, 0.29, 0.41, 0.57, 0.71, 0.87, 1.0};

/// Returns the largest size of a term at some points and times. Throws InputError.
double probe_term(FormulaFlow& flow, Formulas::Id id) {
  const Problem& problem = flow.problem();
  double largest = 0;
  for (const double share : kSampledTimes) {
    for (const Vector3& position : probe_points(problem.grid))
      largest =
          std::max(largest, std::abs(flow.formulas()(id, position, share * problem.end_time)));
  }
  return largest;
}

void note_dependence(const Formulas& formulas, Formulas::Id id, GivenField& field) {
  field.steady = field.steady && !formulas.uses(id, "t");
  for (const Axis axis : kAxes)
    field.uniform = field.uniform && !formulas.uses(id, {name_of(axis)});
}

void add_acceleration(const FlowPointer& flow, const Json& file, Problem& problem) {
  const FormulaFlow::Vector components = flow->add_vector(file, "acceleration");
  GivenField field{.steady = true, .uniform = true};
  Vector3 largest{};
  for (const Axis axis : kAxes) {
    const std::optional<Formulas::Id>& id = components[axis];
    if (!id) continue;
    note_dependence(flow->formulas(), *id, field);
    largest[axis] = probe_term(*flow, *id);
    problem.grid.stratified[axis] = true;
  }
  if (problem.grid.stratified == Triple<bool>{}) return;
  field.set = [flow, components, uniform = field.uniform](const Block& block, double time, View a) {
    for_each_index(block.cells(), [&](const Index3& cell) {
      const Vector3 position = centre_of(block.grid(), block.global(uniform ? Index3{} : cell));
      for (const Axis axis : kAxes) {
        const std::optional<Formulas::Id>& id = components[axis];
        a[axis](cell) = id ? flow->value_or_nan(*id, position, time) : 0;
      }
    });
  };
  problem.acceleration = field;
  // Gas that starts from rest falls an eighth of a cell at most. Only a cold gas meets this limit.
  const double limit = 0.5 * std::sqrt(problem.grid.smallest_spacing() / norm(largest));
  problem.step_limit = [limit](double /*time*/) { return limit; };
}

void add_heating(const FlowPointer& flow, const Json& formula, Problem& problem) {
  Formulas& formulas = flow->formulas();
  const Formulas::Id id = formulas.add(formula, "heating");
  if (probe_term(*flow, id) == 0 && formulas.is_constant(id)) return;
  problem.heating = {.steady = true, .uniform = true};
  note_dependence(formulas, id, problem.heating);
  problem.heating.set = [flow, id, uniform = problem.heating.uniform](const Block& block,
                                                                      double time, View power) {
    const CellRule rule(block.grid());
    const auto at = [&](const Vector3& x) {
      return CellValues{.energy = flow->value_or_nan(id, x, time)};
    };
    for_each_index(block.cells(), [&](const Index3& cell) {
      power(cell) = (uniform ? at({}) : average_over(rule, block.global(cell), at)).energy;
    });
  };
}

/// For each given boundary, the part of space that the solver's padding takes.
std::vector<Grid> regions_beyond(const Problem& problem, Index depth) {
  std::vector<Grid> regions;
  const Grid& grid = problem.grid;
  for (const Axis axis : kAxes) {
    for (const AxisEnd end : kAxisEnds) {
      if (grid.boundary(axis, end) != Boundary::kGiven) continue;
      Grid& region = regions.emplace_back(grid);
      region.cells[axis] = depth;
      region.length[axis] = static_cast<double>(depth) * grid.spacing(axis);
      region.lower[axis] = grid.face(axis, end == AxisEnd::kLower ? -depth : grid.cells[axis]);
    }
  }
  return regions;
}

/// A value that is unphysical during the run becomes NaN, which stops all ranks together.
decltype(GivenState::set) given_by_quadrature(const FlowPointer& flow) {
  return [flow](const Box& cells, double time, const StateViews& state) {
    const Problem& problem = flow->problem();
    const Physics& physics = problem.physics;
    const auto averages = flow->averages_anywhere(problem.grid, time, false);
    for_each_index(cells, [&](const Index3& cell) {
      CellValues q{.density = std::numeric_limits<double>::quiet_NaN()};
      try {
        q = averages(cell);
      } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the density stays NaN
      }
      const std::array fluid{q.density, q.momentum[kX], q.momentum[kY], q.momentum[kZ], q.energy};
      for (int i = 0; i < physics.fluid_components(); ++i) state.fluid[i](cell) = fluid.at(i);
      for (int i = 0; i < physics.magnetic_components(); ++i) state.magnetic[i](cell) = q.b[i];
      for (int i = 0; i < physics.scalar_components(); ++i)
        state.scalars[i](cell) = q.scalars.at(i);
    });
  };
}

void add_given_state(const FlowPointer& flow, const Json& file, const Configuration& configuration,
                     Problem& problem) {
  const Index depth = padding_depth(problem.scheme);
  try {
    for (const Grid& region : regions_beyond(problem, depth)) {
      for (const double share : kSampledTimes) flow->probe(region, share * problem.end_time);
    }
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}. The formulas must hold for {} cells beyond a given boundary; limit them "
                    "there with max",
                    error.what(), depth));
  }
  problem.given = {given_by_quadrature(flow), !flow->changes_in_time(), is_exact(file)};
  if (problem.given.steady) return;
  const SymbolicFlow symbolic = traced_flow(file, configuration.parameters.all());
  if (symbolic.is_smooth()) problem.given.set = smooth_given_state(symbolic, problem);
}

/// Sets each scalar's bounds to its extremes in the initial state and beyond the given boundaries.
void find_bounds_of_scalars(FormulaFlow& flow, Problem& problem) {
  for (std::size_t i = 0; i < problem.physics.scalars.size(); ++i) {
    PassiveScalar& scalar = problem.physics.scalars[i];
    std::swap(scalar.least, scalar.most);
    const auto include = [&](const Grid& region, double time) {
      const auto [least, most] = extremes_in(region, [&](const Vector3& x) {
        return flow.value_or_nan(flow.concentrations()[i], x, time);
      });
      scalar.least = std::min(scalar.least, least.value);
      scalar.most = std::max(scalar.most, most.value);
    };
    include(problem.grid, 0);
    for (const Grid& region : regions_beyond(problem, padding_depth(problem.scheme))) {
      for (const double share :
           std::span(kSampledTimes).first(flow.changes_in_time() ? kSampledTimes.size() : 1))
        include(region, share * problem.end_time);
    }
  }
}

}  // namespace

bool is_exact(const Json& file) { return is_set(file, "exact") || is_set(file, "manufactured"); }

Problem problem_with_terms(const FlowPointer& flow, const Json& file,
                           const Configuration& configuration) {
  Problem problem = flow->problem();
  add_acceleration(flow, file, problem);
  if (const Json* heating = file.find("heating")) add_heating(flow, *heating, problem);
  if (problem.grid.has_boundary(Boundary::kGiven))
    add_given_state(flow, file, configuration, problem);
  if (is_set(file, "manufactured")) {
    add_manufactured_sources(traced_flow(file, configuration.parameters.all()), problem);
    // The sources need not be symmetric about a wall.
    problem.grid.stratified = {true, true, true};
  } else if (problem.scheme.captures_shocks) {
    find_bounds_of_scalars(*flow, problem);
  }
  return problem;
}

}  // namespace mhdbench
