#include "harness/case_file/snapshot_case.hpp"

#include <fmt/format.h>

#include "cases/support/forcing_parameters.hpp"
#include "harness/case_file/request.hpp"
#include "harness/case_file/stored_start.hpp"
#include "harness/input/numbers.hpp"

namespace mhdbench {
namespace {

constexpr std::int64_t kDescriptionFormat = 1;

Vector3 vector_in(const Json& list) {
  if (list.list().size() != 3) list.fail("expected three numbers");
  return per_axis([&](Axis axis) { return list.list()[axis].real(); });
}

Problem continued_problem(const Json& description, const Configuration& configuration) {
  const Vector3 lower = vector_in(description["lower"]);
  Problem problem = common_problem(configuration, vector_in(description["upper"]) - lower, lower);
  problem.start_time = description["time"].real();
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

class FromFile : public Case {
 public:
  FromFile(const Json& description, const Configuration& configuration)
      : Case(continued_problem(description, configuration)),
        start_{.path = description["snapshot"].text(),
               .digest = description["digest"].text(),
               .physics = problem().physics,
               .flat = configuration.parameters.text("interpolation") == "flat"},
        guesses_gamma_(description["gamma"].is_null() && description["eos"].text() == "adiabatic" &&
                       !configuration.is_changed("gamma")) {
    Physics& stored = start_.physics;
    stored.magnetic = description["magnetic"].flag();
    stored.equation_of_state = description["eos"].text() == "isothermal"
                                   ? EquationOfState::kIsothermal
                                   : EquationOfState::kAdiabatic;
    if (!description["gamma"].is_null()) stored.gamma = description["gamma"].real();
  }

  void initialise(const Block& block, State& state) const override {
    start_.load(block, problem().physics, state);
  }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    if (!guesses_gamma_) return {};
    return {"the file has no attribute gamma, so 5/3 is taken; --set gamma gives another"};
  }

 private:
  StoredStart start_;
  bool guesses_gamma_;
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
      .with_equation_of_state()
      .with_dissipation();
  add_forcing_parameters(list, true, 0);
  return list;
}

}  // namespace

Json describe_snapshot(const std::filesystem::path& path) {
  const ForeignState state = read_foreign_state({path});
  if (!state.box) {
    throw InputError(fmt::format(
        "{} does not give its box; add the attributes domain_left_edge and domain_right_edge to "
        "/simulation_parameters",
        path.string()));
  }
  const Vector3 length = state.box->upper - state.box->lower;
  if (!(std::ranges::min(length) > 0) || !std::isfinite(norm(length) + state.time))
    throw InputError(path.string() + " has an empty box or no finite time; check its attributes");
  const auto has = [&](const char* field) { return state.fields.contains(field); };
  const bool isothermal =
      state.gamma == 1.0 || !(has("energy") || has("pressure") || has("internal_energy"));
  return Json::object({{"format", kDescriptionFormat},
                       {"snapshot", path.string()},
                       {"digest", digest_of(state)},
                       {"n", Json::array_of(state.cells)},
                       {"lower", Json::array_of(state.box->lower)},
                       {"upper", Json::array_of(state.box->upper)},
                       {"boundaries", Json::array_of(per_axis([&](Axis i) {
                          return std::string(name_of(state.boundaries[i]));
                        }))},
                       {"time", state.time},
                       {"gamma", state.gamma && !isothermal ? Json(*state.gamma) : Json()},
                       {"eos", isothermal ? "isothermal" : "adiabatic"},
                       {"magnetic", has("b_x") || has("mag_field_x")},
                       {"shocks", state.captured_shocks}});
}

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
  for (const Axis axis : kAxes) {
    const std::span<const Json> boundaries = description["boundaries"].list();
    if (axis < boundaries.size()) list.defaults({{boundary_name(axis), boundaries[axis].text()}});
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
