#include "harness/case_file/formula_flow.hpp"

#include <fmt/format.h>

#include <numbers>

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
  return problem;
}

}  // namespace

bool has_field(const Json& file) {
  return file.find("field") != nullptr || file.find("potential") != nullptr;
}

FormulaFlow::FormulaFlow(const Json& file, const Configuration& configuration)
    : formulas_(configuration.parameters.all()) {
  if (const Json* definitions = file.find("let")) {
    for (const std::string& name : keys_in_order_of_use(*definitions))
      formulas_.define(name, (*definitions)[name]);
  }
  problem_ = problem_in_box(file, configuration, formulas_);
  density_ = add(file["density"], "density");
  if (problem_.physics.has_energy() || file.find("pressure") != nullptr)
    pressure_ = add(file["pressure"], "pressure");
  velocity_ = add_vector(file, "velocity");
  field_ = add_vector(file, "field");
  potential_ = add_vector(file, "potential");
  probe(0);
}

Formulas::Id FormulaFlow::add(const Json& formula, const std::string& what) {
  const Formulas::Id id = formulas_.add(formula, what);
  changes_in_time_ = changes_in_time_ || formulas_.uses(id, "t");
  return id;
}

FormulaFlow::Vector FormulaFlow::add_vector(const Json& file, const std::string& key) {
  const Json* components = file.find(key);
  if (components == nullptr) return {};
  if (components->list().size() != 3)
    components->fail(key +
                     R"text( has three components in any dimension, like [0, "sin(x)", 0])text");
  return per_axis([&](Axis axis) {
    const Formulas::Id id = add(components->list()[axis], fmt::format("{} {}", key, name_of(axis)));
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
  const bool heat = pressure_ && problem_.physics.has_energy();
  return conserved(problem_.physics, density, velocity,
                   heat ? formulas_(*pressure_, position, time, true) : 0, {});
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
  return field;
}

/// The points avoid the places that a formula might single out.
void FormulaFlow::probe(double time) {
  constexpr Index kPoints = 7;
  const Grid& grid = problem_.grid;
  const PointField field = field_at(time);
  for_each_index(
      {{}, per_axis([&](Axis i) { return grid.active(i) ? kPoints : 1; })}, [&](const Index3& n) {
        const Vector3 position = per_axis([&](Axis i) {
          const double share = (static_cast<double>(n[i]) + std::numbers::inv_pi) / kPoints;
          return grid.lower[i] + grid.length[i] * (grid.active(i) ? share : 0.5);
        });
        std::ignore = gas_at(position, time);
        for (const Axis axis : kAxes) {
          if (field.varying[axis]) field.varying[axis](position);
          if (field.potential[axis]) field.potential[axis](position);
        }
      });
}

PointState FormulaFlow::point_state(double time) {
  return point_state_of(
      problem_.grid,
      {[this, time](const Vector3& position) { return gas_at(position, time); }, field_at(time)});
}

ExactCase::Averages FormulaFlow::averages(const Block& block, double time, bool over_cells) {
  const ExactCase::Averages gas =
      sampled_averages(block, {[&](const Vector3& position) { return gas_at(position, time); }});
  const FieldAverages field(block.grid(), field_at(time));
  const Grid own{block.cells().extent()};
  const auto table = std::make_shared<std::vector<CellValues>>();
  table->reserve(own.cell_count());
  std::string complaint;
  try {
    for_each_index(block.cells(), [&](const Index3& cell) {
      CellValues& q = table->emplace_back(gas(cell));
      if (!problem_.physics.magnetic) return;
      const Index3 place = block.global(cell);
      q.b = over_cells ? field.over_cell(place) : field.on_faces(place);
      q.energy += field.energy(place);
    });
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
