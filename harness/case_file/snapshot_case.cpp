#include "harness/case_file/snapshot_case.hpp"

#include <fmt/format.h>

#include "cases/support/forcing_parameters.hpp"
#include "harness/case_file/request.hpp"
#include "harness/case_file/stored_start.hpp"
#include "harness/input/numbers.hpp"

namespace mhdbench {
namespace {

Vector3 vector_in(const Json& list) {
  if (list.list().size() != 3) list.fail("expected three numbers");
  return per_axis([&](Axis axis) { return list.list()[axis].real(); });
}

bool is_flat(const Configuration& configuration) {
  return configuration.parameters.text("interpolation") == "flat";
}

bool lacks_sound_speed(const Json& description) {
  const Json* speed = description.find("sound_speed");
  return speed != nullptr && speed->is_null();
}

double stored_sound_speed(const Json& description) {
  const Json* speed = description.find("sound_speed");
  return speed == nullptr || speed->is_null() ? 1 : speed->real();
}

/// A smooth concentration has extrema beyond those of its averages, so only a rough one is bounded.
std::vector<PassiveScalar> stored_scalars(const Json& description, bool bounded) {
  std::vector<PassiveScalar> scalars;
  const Json* listed = description.find("scalars");
  for (const Json& entry : listed != nullptr ? listed->list() : std::span<const Json>{}) {
    PassiveScalar& scalar = scalars.emplace_back(PassiveScalar{entry["name"].text()});
    if (bounded) scalar = {scalar.name, entry["least"].real(), entry["most"].real()};
  }
  return scalars;
}

void refuse_given_boundaries(const Grid& grid) {
  for (const Axis axis : kAxes) {
    for (const AxisEnd end : kAxisEnds) {
      if (grid.boundary(axis, end) != Boundary::kGiven) continue;
      throw InputError(
          fmt::format("the boundary at the {} end along {} is given, and a snapshot does not hold "
                      "the state beyond it. Choose another, as in --set {}=outflow, or continue "
                      "the run with 'mhdbench resume'",
                      name_of(end), name_of(axis), boundary_name(axis, end)));
    }
  }
}

Problem continued_problem(const Json& description, const Configuration& configuration) {
  const Vector3 lower = vector_in(description["lower"]);
  Problem problem = common_problem(configuration, vector_in(description["upper"]) - lower, lower);
  problem.start_time = description["time"].real();
  refuse_given_boundaries(problem.grid);
  Physics& physics = problem.physics;
  physics.sound_speed = configuration.parameters.real("sound_speed");
  physics.conductivity = configuration.parameters.real("conductivity");
  physics.diffusivity = configuration.parameters.real("diffusivity");
  physics.scalars = stored_scalars(description, is_flat(configuration));
  const Forcing forcing = forcing_of(configuration.parameters);
  if (forcing.kinetic.rate > 0 || forcing.magnetic.rate > 0) problem.forcing = forcing;

  const Index3 stored = read_cells(description["n"]);
  if (stored == problem.grid.cells) return problem;
  if (std::ranges::any_of(kAxes, [&](Axis i) { return problem.grid.cells[i] < stored[i]; })) {
    throw InputError(fmt::format("the file's grid is {}; give no axis fewer cells, or leave -n out",
                                 cells_text(stored)));
  }
  require_periodic(problem.grid, "a finer grid than the file's");
  return problem;
}

/// Warns of variables that the run ignores, and of assumptions that the file or a setting has not
/// settled.
std::vector<std::string> caveats_of(const Json& description, const Configuration& configuration,
                                    const Problem& problem) {
  std::vector<std::string> caveats;
  if (const Json* warnings = description.find("warnings")) {
    for (const Json& warning : warnings->list()) caveats.push_back(warning.text());
  }
  const bool isothermal = description["eos"].text() == "isothermal";
  if (!isothermal && description["gamma"].is_null() && !configuration.is_changed("gamma"))
    caveats.emplace_back(
        "the file has no attribute gamma, so 5/3 is taken; --set gamma gives another");
  if (lacks_sound_speed(description) && !configuration.is_changed("sound_speed")) {
    caveats.emplace_back(
        "the file has no energy, pressure or sound speed, so its gas is taken as isothermal with a "
        "sound speed of 1; --set sound_speed gives another");
  }
  if (description["boundaries"].list().empty() && problem.grid.periodic()) {
    caveats.emplace_back(
        "the file names no boundaries that we know, so the box is taken as periodic; if it is not, "
        "give them, as in --set boundary_x=outflow");
  }
  return caveats;
}

class FromFile : public Case {
 public:
  FromFile(const Json& description, const Configuration& configuration)
      : Case(continued_problem(description, configuration)),
        start_{.path = description["snapshot"].text(),
               .digest = description["digest"].text(),
               .physics = problem().physics,
               .flat = is_flat(configuration)},
        caveats_(caveats_of(description, configuration, problem())) {
    Physics& stored = start_.physics;
    stored.magnetic = description["magnetic"].flag();
    stored.equation_of_state = description["eos"].text() == "isothermal"
                                   ? EquationOfState::kIsothermal
                                   : EquationOfState::kAdiabatic;
    if (!description["gamma"].is_null()) stored.gamma = description["gamma"].real();
    if (!lacks_sound_speed(description)) stored.sound_speed = stored_sound_speed(description);
  }

  void initialise(const Block& block, State& state) const override {
    start_.load(block, problem().physics, state);
  }

  [[nodiscard]] std::vector<std::string> caveats() const override { return caveats_; }

 private:
  StoredStart start_;
  std::vector<std::string> caveats_;
};

ParameterList continuation_parameters() {
  ParameterList list;
  list.add({.name = "file",
            .fallback = "",
            .summary = "a snapshot, which gives the grid, the time and the defaults of the gas",
            .is_path = true})
      .add({.name = "interpolation",
            .fallback = "smooth",
            .summary = "to a finer grid: of order 11, or flat for shocks",
            .choices = {"smooth", "flat"}})
      .with_optional_field()
      .with_gas()
      .with_equation_of_state("equation of state")
      .add({"sound_speed", 1.0, "of the isothermal gas", kPositive})
      .with_dissipation()
      .add({"conductivity", 0.0, "kappa of the heat flux -kappa grad(p/rho)", kNotNegative})
      .add({"diffusivity", 0.0, "of the file's scalars", kNotNegative});
  add_forcing_parameters(list, true, 0);
  return list;
}

}  // namespace

CaseDefinition snapshot_case(const Json& description) {
  description.check_format(kDescriptionFormat);
  const double start = description["time"].real();
  const Index3 cells = read_cells(description["n"]);
  const bool shocks = description["shocks"].flag();
  ParameterList list = continuation_parameters();
  list.defaults({{"t_end", std::max(start, 0.0) + 1},
                 {"eos", description["eos"].text()},
                 {"magnetic", description["magnetic"].flag()},
                 {"interpolation", shocks ? "flat" : "smooth"}})
      .derive("series_interval",
              {"a fiftieth of the run", [start](const Parameters& set, const Scheme&) {
                 return std::max(set.real("t_end") - start, 0.0) / 50;
               }});
  if (!description["gamma"].is_null()) list.defaults({{"gamma", description["gamma"].real()}});
  list.defaults({{"sound_speed", stored_sound_speed(description)}});
  for (const Axis axis : kAxes) {
    const std::span<const Json> boundaries = description["boundaries"].list();
    if (axis >= boundaries.size()) continue;
    const std::span<const Json> ends = boundaries[axis].list();
    if (!ends.empty()) list.defaults({{boundary_name(axis), ends[0].text()}});
    if (ends.size() > 1) list.defaults({{boundary_name(axis, AxisEnd::kUpper), ends[1].text()}});
  }
  if (Grid{cells}.dimensions() == 2) list.with_map(shocks ? "density" : "kinetic_energy");

  CaseDefinition definition = unbound_snapshot_case();
  definition.default_cells = std::ranges::max(cells);
  definition.proportions = per_axis([&](Axis axis) { return cells[axis] > 1 ? cells[axis] : 0; });
  if (definition.default_cells == 1) definition.proportions = kCube;
  definition.has_shocks = shocks;
  definition.parameters = list.finish();
  definition.make = [description](const Configuration& configuration) {
    return std::make_unique<FromFile>(description, configuration);
  };
  return definition;
}

const CaseDefinition& unbound_snapshot_case() {
  static const CaseDefinition definition{
      .name = std::string(kFromFile),
      .summary = "goes on from a snapshot, with any scheme and physics and on a finer grid",
      .parameters = continuation_parameters().finish(),
      .make = [](const Configuration&) -> std::unique_ptr<Case> {
        throw InputError("from-file needs a snapshot; name it with --set file=start.h5");
      }};
  return definition;
}

}  // namespace mhdbench
