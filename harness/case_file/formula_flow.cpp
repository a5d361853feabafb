#include "harness/case_file/formula_flow.hpp"

#include <fmt/format.h>

#include <numbers>

#include "harness/case_file/extremes.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

/// An axis that the file leaves out spans −½ to ½, so that its coordinate is 0.
Problem problem_in_box(const Json& file, const Configuration& configuration, Formulas& formulas) {
  const std::span<const Json> lows = file["lower"].list();
  const std::span<const Json> highs = file["upper"].list();
  Vector3 lower{-0.5, -0.5, -0.5};
  Vector3 length{1, 1, 1};
  for (std::size_t i = 0; i < lows.size(); ++i) {
    lower[i] = formulas.constant(lows[i], "lower");
    length[i] = formulas.constant(highs[i], "upper") - lower[i];
    if (!(length[i] > 0) || !std::isfinite(length[i]))
      highs[i].fail(fmt::format("upper must exceed lower along {}", name_of(kAxes[i])));
  }
  Problem problem = common_problem(configuration, length, lower);
  problem.physics.magnetic = has_field(file);
  const auto take = [&](std::string_view name, double& target) {
    if (configuration.parameters.has(name) && !defines(file, name))
      target = configuration.parameters.real(name);
  };
  take("conductivity", problem.physics.conductivity);
  take("diffusivity", problem.physics.diffusivity);
  return problem;
}

/// The derivative along an axis on which the grid has a single cell, by a difference of order 8.
PointFunction slope_along(const PointFunction& function, Axis axis, double length) {
  return [=](const Vector3& position) {
    static const std::vector<double> steps{0, -1, 1, -2, 2, -3, 3, -4, 4};
    static const std::vector<double> weights = derivative_weights(steps, 0);
    const double step = length / 512;
    double sum = 0;
    for (std::size_t i = 1; i < steps.size(); ++i) {
      Vector3 near = position;
      near[axis] += steps[i] * step;
      sum += weights[i] * function(near);
    }
    return sum / step;
  };
}

void add_to(PointFunction& sum, double factor, const PointFunction& part) {
  sum = [earlier = sum, factor, part](const Vector3& x) {
    return (earlier ? earlier(x) : 0) + factor * part(x);
  };
}

}  // namespace

bool has_field(const Json& file) {
  return file.find("field") != nullptr || file.find("potential") != nullptr;
}

bool is_set(const Json& file, std::string_view key) {
  return file.find(key) != nullptr && file[key].flag();
}

bool defines(const Json& file, std::string_view name) {
  return std::ranges::any_of(std::array{"parameters", "let"}, [&](const char* key) {
    return file.find(key) != nullptr && file[key].find(name) != nullptr;
  });
}

std::vector<Vector3> probe_points(const Grid& region) {
  constexpr Index kPoints = 7;
  std::vector<Vector3> points;
  for_each_index(
      {{}, per_axis([&](Axis i) { return region.active(i) ? kPoints : 1; })}, [&](const Index3& n) {
        points.push_back(per_axis([&](Axis i) {
          const double share = (static_cast<double>(n[i]) + std::numbers::inv_pi) / kPoints;
          return region.lower[i] + region.length[i] * (region.active(i) ? share : 0.5);
        }));
      });
  return points;
}

FormulaFlow::FormulaFlow(const Json& file, const Configuration& configuration)
    : formulas_(configuration.parameters.all()) {
  if (const Json* definitions = file.find("let")) formulas_.define_all(*definitions);
  problem_ = problem_in_box(file, configuration, formulas_);
  density_ = formulas_.add(file["density"], "density");
  add_pressure(file, configuration);
  velocity_ = add_vector(file, "velocity");
  field_ = add_vector(file, "field");
  potential_ = add_vector(file, "potential");
  if (const Json* scalars = file.find("scalars")) add_scalars(*scalars);
  changes_in_time_ = std::ranges::any_of(
      state_formulas(), [&](const auto& formula) { return formulas_.uses(formula.second, "t"); });
  probe(problem_.grid, 0);
}

/// A file for an adiabatic gas may be run as isothermal, but one that is isothermal by its own
/// choice must not give another pressure.
void FormulaFlow::add_pressure(const Json& file, const Configuration& configuration) {
  if (!problem_.physics.has_energy() && file.find("pressure") == nullptr) return;
  const Formulas::Id pressure = formulas_.add(file["pressure"], "pressure");
  if (problem_.physics.has_energy()) {
    pressure_ = pressure;
    return;
  }
  ignores_pressure_ = std::ranges::any_of(probe_points(problem_.grid), [&](const Vector3& x) {
    return std::abs(formulas_(pressure, x, 0) / formulas_(density_, x, 0, true) - 1) > 1e-12;
  });
  if (ignores_pressure_ && !configuration.is_changed("eos")) {
    file["pressure"].fail(
        "an isothermal gas has a sound speed of 1, so its pressure is its density; leave the "
        "pressure out, and give velocities in units of the sound speed");
  }
}

void FormulaFlow::add_scalars(const Json& scalars) {
  if (!scalars.is_object())
    scalars.fail(R"(give each scalar a name and a formula, like {"dye": "y > 0"})");
  if (scalars.keys().size() > kMostScalars)
    scalars.fail(fmt::format("a run can carry at most {} scalars; leave some out", kMostScalars));
  constexpr std::array kStateNames{"density",    "pressure", "velocity_x", "velocity_y",
                                   "velocity_z", "b_x",      "b_y",        "b_z"};
  for (const std::string& name : scalars.keys()) {
    const Json& formula = scalars[name];
    formula.blame([&] { formulas_.require_free_name(name); });
    if (std::ranges::count(kStateNames, folded_name(name)) > 0)
      formula.fail(fmt::format("'{}' is a variable of the gas; choose another name", name));
    concentrations_.push_back(formulas_.add(formula, name));
    problem_.physics.scalars.push_back({folded_name(name)});
  }
}

std::vector<std::pair<std::string, Formulas::Id>> FormulaFlow::state_formulas() const {
  std::vector<std::pair<std::string, Formulas::Id>> all{{"density", density_}};
  if (pressure_) all.emplace_back("pressure", *pressure_);
  for (const auto& [name, vector] :
       {std::pair{"velocity", velocity_}, {"field", field_}, {"potential", potential_}}) {
    for (const std::optional<Formulas::Id>& id : vector) {
      if (id) all.emplace_back(name, *id);
    }
  }
  for (std::size_t i = 0; i < concentrations_.size(); ++i)
    all.emplace_back(problem_.physics.scalars[i].name, concentrations_[i]);
  return all;
}

std::vector<std::string> FormulaFlow::caveats() {
  std::vector<std::string> caveats;
  if (ignores_pressure_)
    caveats.emplace_back(
        "an isothermal gas ignores the file's pressure, and has a sound speed of 1");
  for (const auto& formula : state_formulas()) {
    if (formulas_.is_constant(formula.second)) continue;
    const std::optional<Vector3> place = unresolved_extreme(
        problem_.grid, [&](const Vector3& x) { return value_or_nan(formula.second, x, 0); });
    if (!place) continue;
    caveats.push_back(fmt::format(
        "the formula of the {} is not resolved near ({:.3g}, {:.3g}, {:.3g}), where the cells' "
        "averages miss its extreme; widen that feature, or take a finer grid",
        formula.first, (*place)[kX], (*place)[kY], (*place)[kZ]));
  }
  return caveats;
}

double FormulaFlow::value_or_nan(Formulas::Id id, const Vector3& position, double time) {
  try {
    return formulas_(id, position, time);
  } catch (const InputError&) {
    return std::numeric_limits<double>::quiet_NaN();
  }
}

FormulaFlow::Vector FormulaFlow::add_vector(const Json& file, const std::string& key) {
  const Json* components = file.find(key);
  if (components == nullptr) return {};
  if (components->list().size() != 3)
    components->fail(key +
                     R"text( has three components in any dimension, like [0, "sin(x)", 0])text");
  return per_axis([&](Axis axis) {
    const Formulas::Id id =
        formulas_.add(components->list()[axis], fmt::format("{} {}", key, name_of(axis)));
    return formulas_.is_constant(id) && formulas_(id, {}, 0) == 0 ? std::nullopt
                                                                  : std::optional(id);
  });
}

CellValues FormulaFlow::gas_at(const Vector3& position, double time) {
  const double density = formulas_(density_, position, time, true);
  const Vector3 velocity = per_axis([&](Axis axis) {
    const auto& id = velocity_[axis];
    return id ? formulas_(*id, position, time) : 0;
  });
  CellValues gas = conserved(problem_.physics, density, velocity,
                             pressure_ ? formulas_(*pressure_, position, time, true) : 0, {});
  for (std::size_t i = 0; i < concentrations_.size(); ++i)
    gas.scalars.at(i) = density * formulas_(concentrations_[i], position, time);
  return gas;
}

PointField FormulaFlow::field_at(double time) {
  const auto function_of = [&](Formulas::Id id) {
    return [this, id, time](const Vector3& position) { return formulas_(id, position, time); };
  };
  PointField field;
  for (const Axis axis : kAxes) {
    if (const auto& id = potential_[axis]) field.potential[axis] = function_of(*id);
    if (const auto& id = field_[axis]; id && formulas_.is_constant(*id)) {
      field.uniform[axis] = formulas_(*id, {}, time);
    } else if (id) {
      field.varying[axis] = function_of(*id);
    }
  }
  // The curl is later taken along the active axes only, so add the derivatives along the others.
  const Grid& grid = problem_.grid;
  for (const Axis axis : kAxes) {
    for (const Axis component : {next(axis), previous(axis)}) {
      const std::optional<Formulas::Id>& id = potential_[component];
      if (grid.active(axis) || !id || !formulas_.uses(*id, {name_of(axis)})) continue;
      const bool is_next = component == next(axis);
      add_to(field.varying[is_next ? previous(axis) : next(axis)], is_next ? 1 : -1,
             slope_along(field.potential[component], axis, grid.length[axis]));
    }
  }
  return field;
}

void FormulaFlow::probe(const Grid& region, double time) {
  const PointField field = field_at(time);
  for (const Vector3& position : probe_points(region)) {
    std::ignore = gas_at(position, time);
    for (const Axis axis : kAxes) {
      if (field.varying[axis]) field.varying[axis](position);
      if (field.potential[axis]) field.potential[axis](position);
    }
  }
}

PointState FormulaFlow::point_state(double time) {
  return point_state_of(
      problem_.grid,
      {[this, time](const Vector3& position) { return gas_at(position, time); }, field_at(time)});
}

ExactCase::Averages FormulaFlow::averages_anywhere(const Grid& grid, double time, bool over_cells) {
  return [this, time, over_cells, rule = CellRule(grid),
          field = FieldAverages(grid, field_at(time))](const Index3& cell) {
    CellValues q = average_over(rule, cell, [&](const Vector3& x) { return gas_at(x, time); });
    if (!problem_.physics.magnetic) return q;
    q.b = over_cells ? field.over_cell(cell) : field.on_faces(cell);
    q.energy += field.energy(cell);
    return q;
  };
}

ExactCase::Averages FormulaFlow::averages(const Block& block, double time, bool over_cells) {
  const ExactCase::Averages anywhere = averages_anywhere(block.grid(), time, over_cells);
  const Grid own{block.cells().extent()};
  const auto table = std::make_shared<std::vector<CellValues>>();
  table->reserve(own.cell_count());
  std::string complaint;
  try {
    for_each_index(block.cells(),
                   [&](const Index3& cell) { table->push_back(anywhere(block.global(cell))); });
  } catch (const InputError& error) {
    complaint = error.what();
  }
  const Communicator& ranks = block.ranks();
  if (const auto first = ranks.min(complaint.empty() ? ranks.size() : ranks.rank());
      first < ranks.size())
    throw InputError(ranks.broadcast(complaint, static_cast<int>(first)));
  return [table, own](const Index3& cell) { return (*table)[own.ordinal(cell)]; };
}

}  // namespace mhdbench
