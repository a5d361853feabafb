#include "harness/case_file/formula_case.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/case_file/formula_terms.hpp"
#include "harness/case_file/own_measures.hpp"
#include "harness/case_file/request.hpp"
#include "harness/case_file/solenoidal.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

constexpr std::int64_t kCaseFileFormat = 1;

void start_from(FormulaFlow& flow, const Block& block, State& state) {
  set_averages(block, flow.averages(block, 0), state);
  require_solenoidal(block, state,
                     "give the part that varies as a 'potential', and let b be periodic where the "
                     "box is");
}

/// A case with the measures of its file.
template <class Base>
class Measured : public Base {
 public:
  template <class... Arguments>
  Measured(const Json& file, const Configuration& configuration, Arguments&&... arguments)
      : Base(std::forward<Arguments>(arguments)...),
        measures_(read_measures(file, configuration, this->problem())) {}

  [[nodiscard]] const OwnMeasures* own_measures() const override { return measures_.get(); }
  [[nodiscard]] std::vector<std::string> caveats() const override {
    std::vector<std::string> all = Base::caveats();
    if (measures_) std::ranges::copy(measures_->caveats(), std::back_inserter(all));
    return all;
  }

 private:
  std::shared_ptr<const OwnMeasures> measures_;
};

class InitialFormulas : public Case {
 public:
  InitialFormulas(Problem problem, std::shared_ptr<FormulaFlow> flow)
      : Case(std::move(problem)), flow_(std::move(flow)) {}

  void initialise(const Block& block, State& state) const override {
    start_from(*flow_, block, state);
  }
  [[nodiscard]] PointState point_state(double time) const override {
    return flow_->point_state(time);
  }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    std::vector<std::string> caveats = flow_->caveats();
    if (flow_->changes_in_time() && !problem().grid.has_boundary(Boundary::kGiven))
      caveats.emplace_back(
          R"(the formulas are taken at t = 0 alone; if they hold at every t, add "exact": true)");
    return caveats;
  }

 private:
  std::shared_ptr<FormulaFlow> flow_;
};

class ExactFormulas : public ExactCase {
 public:
  ExactFormulas(Problem whole, std::shared_ptr<FormulaFlow> flow, bool in_series)
      : ExactCase(std::move(whole)), flow_(std::move(flow)), in_series_(in_series) {
    flow_->probe(problem().grid, problem().end_time);
  }

  void initialise(const Block& block, State& state) const override {
    start_from(*flow_, block, state);
  }
  [[nodiscard]] PointState point_state(double time) const override {
    return flow_->point_state(time);
  }

  /// Caches the last averages, since they are expensive and the end of a run asks for them
  /// repeatedly.
  [[nodiscard]] Averages exact(const Block& block, double time) const override {
    const Grid& grid = block.grid();
    const Key key{time, grid.cells, grid.lower, block.split()};
    if (!last_ || key != key_) last_ = averages(block, time, false);
    key_ = key;
    return last_;
  }

  [[nodiscard]] Averages exact_over_cells(const Block& block, double time) const override {
    return averages(block, time, true);
  }

  [[nodiscard]] bool measures_in_series() const override { return in_series_; }
  [[nodiscard]] std::vector<std::string> caveats() const override { return flow_->caveats(); }

 private:
  using Key = std::tuple<double, Index3, Vector3, Index3>;

  /// A formula that fails here does so during the run, so it is a RunError and not bad input.
  [[nodiscard]] Averages averages(const Block& block, double time, bool over_cells) const {
    try {
      return flow_->averages(block, time, over_cells);
    } catch (const InputError& error) {
      throw RunError(error.what());
    }
  }

  std::shared_ptr<FormulaFlow> flow_;
  bool in_series_;
  mutable Key key_;
  mutable Averages last_;
};

/// A file that uses one of these names for a parameter or a definition keeps that meaning.
void add_transport_parameters(ParameterList& list, const Json& file) {
  if (!defines(file, "conductivity"))
    list.add({"conductivity", 0.0, "kappa of the heat flux -kappa grad(p/rho)", kNotNegative});
  if (!defines(file, "diffusivity") && file.find("scalars") != nullptr)
    list.add({"diffusivity", 0.0, "D of the flux -rho D grad(c) of each scalar", kNotNegative});
}

Index3 proportions_of(const Json& file) {
  const std::size_t dimensions = file["lower"].list().size();
  if (dimensions < 1 || dimensions > 3)
    file["lower"].fail("give one, two or three coordinates, like [0, 0]");
  if (file["upper"].list().size() != dimensions)
    file["upper"].fail("give as many coordinates as for 'lower'");
  return per_axis([&](Axis axis) { return Index{axis < dimensions ? 1 : 0}; });
}

/// A default may be a formula in other parameters, and then changes with them.
void add_own_parameters(ParameterList& list, const Json& own) {
  const std::vector<Parameter> common = list.finish();
  std::vector<Setting> earlier;
  for (const std::string& name : keys_in_order_of_use(own)) {
    const Json& formula = own[name];
    const std::string folded = folded_name(name);
    if (std::ranges::count(common, folded, &Parameter::name) > 0 || is_request_key(folded)) {
      formula.fail(fmt::format(
          R"(every case has '{}' already; give its default under "set", or choose another name)",
          name));
    }
    Formulas formulas(earlier);
    formula.blame([&] { formulas.require_free_name(name); });
    const double value = formulas.constant(formula, name);
    earlier.push_back({name, value});
    list.add({name, value, "of the case file"});
    if (!std::holds_alternative<std::string>(formula.value())) continue;
    list.derive(name, {formula.text(), [formula, name](const Parameters& set, const Scheme&) {
                         return Formulas(set.all()).constant(formula, name);
                       }});
  }
}

/// Applies the file's "set". A default there may be a formula too, as in "viscosity": "1 / re".
void set_defaults(ParameterList& list, const std::string& case_name, const Json& set) {
  const CaseDefinition so_far{.name = case_name, .parameters = list.finish()};
  for (const std::string& key : keys_in_order_of_use(set)) {
    const Json& given = set[key];
    const Parameter& parameter =
        given.blame([&]() -> auto& { return find_named(so_far.parameters, key, "parameter"); });
    if (std::holds_alternative<double>(parameter.fallback) &&
        std::holds_alternative<std::string>(given.value())) {
      list.derive(parameter.name,
                  {given.text(), [given, parameter](const Parameters& known, const Scheme&) {
                     const double value = Formulas(known.all()).constant(given, parameter.name);
                     return std::get<double>(given.blame([&] { return parameter.checked(value); }));
                   }});
    } else {
      list.defaults(read_settings(so_far, Json::object({{key, given}})));
    }
  }
}

}  // namespace

CaseDefinition formula_case(const Json& file) {
  file.allow_only({"format",       "name",    "summary",   "lower",        "upper",
                   "parameters",   "set",     "let",       "density",      "velocity",
                   "pressure",     "field",   "potential", "exact",        "shocks",
                   "acceleration", "heating", "scalars",   "manufactured", "measures"});
  file.check_format(kCaseFileFormat);
  const bool exact = is_exact(file);
  CaseDefinition definition{
      .name = file["name"].text(),
      .summary = file.find("summary") != nullptr ? file["summary"].text() : "from a case file",
      .proportions = proportions_of(file),
      .has_shocks = is_set(file, "shocks")};
  constexpr std::array<Index, 3> kDefaultCells{256, 64, 32};
  definition.default_cells = kDefaultCells[file["lower"].list().size() - 1];

  ParameterList list = gas_parameters(5.0 / 3, 1, has_field(file));
  add_transport_parameters(list, file);
  if (exact) {
    list.add({.name = "series_errors",
              .fallback = false,
              .summary = "measure the errors in each row of the series too, which is slow",
              .role = Role::kOutput});
  }
  if (definition.proportions == kSquare)
    list.with_map(definition.has_shocks ? "density" : "kinetic_energy");
  if (const Json* own = file.find("parameters")) add_own_parameters(list, *own);
  if (const Json* set = file.find("set")) set_defaults(list, definition.name, *set);
  definition.parameters = list.finish();

  definition.make = [file, exact](const Configuration& configuration) -> std::unique_ptr<Case> {
    const auto flow = std::make_shared<FormulaFlow>(file, configuration);
    Problem problem = problem_with_terms(flow, file, configuration);
    if (!exact)
      return std::make_unique<Measured<InitialFormulas>>(file, configuration, std::move(problem),
                                                         flow);
    return std::make_unique<Measured<ExactFormulas>>(
        file, configuration, std::move(problem), flow,
        configuration.parameters.flag("series_errors"));
  };
  return definition;
}

}  // namespace mhdbench
