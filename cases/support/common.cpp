#include "cases/support/common.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/support/scheme_parts.hpp"
#include "cases/support/slice_fields.hpp"

namespace mhdbench {

namespace {

Parameter of_method(Parameter parameter) {
  parameter.role = Role::kMethod;
  return parameter;
}

Parameter of_output(Parameter parameter) {
  parameter.role = Role::kOutput;
  return parameter;
}

Parameter resumable(Parameter parameter) {
  parameter.may_change_on_resume = true;
  return parameter;
}

Parameter boundary_parameter(Axis axis) {
  return {.name = boundary_name(axis),
          .fallback = "periodic",
          .summary = std::string("at both ends along ") + name_of(axis) +
                     "; a wall has free slip, and given takes the case's own state",
          .choices = {kBoundaryNames.begin(), kBoundaryNames.end()}};
}

constexpr std::string_view kAsTheAxis = "same";

Parameter boundary_parameter(Axis axis, AxisEnd end) {
  Parameter parameter{
      .name = boundary_name(axis, end),
      .fallback = std::string(kAsTheAxis),
      .summary = fmt::format("at the {} end alone; same is {}", name_of(end), boundary_name(axis)),
      .choices = {kBoundaryNames.begin(), kBoundaryNames.end()}};
  parameter.choices.emplace_back(kAsTheAxis);
  return parameter;
}

void read_boundaries(const Parameters& parameters, Axis axis, Grid& grid) {
  const auto at = [&](AxisEnd end) {
    const std::string own = boundary_name(axis, end);
    const bool has_own = parameters.has(own) && parameters.text(own) != kAsTheAxis;
    const std::string& name = parameters.text(has_own ? own : boundary_name(axis));
    return static_cast<Boundary>(std::ranges::find(kBoundaryNames, name) - kBoundaryNames.begin());
  };
  grid.boundaries[axis] = at(AxisEnd::kLower);
  if (at(AxisEnd::kUpper) != grid.boundaries[axis])
    grid.upper_boundaries[axis] = at(AxisEnd::kUpper);
}

Parameter slice_field_parameter() {
  Parameter parameter{"slice_field", "kinetic_energy", "what the report shows of the slice"};
  for (const SliceField& field : slice_fields()) parameter.choices.push_back(field.name);
  return parameter;
}

}  // namespace

std::string boundary_name(Axis axis) { return std::string("boundary_") + name_of(axis); }

std::string boundary_name(Axis axis, AxisEnd end) {
  return fmt::format("{}_{}", boundary_name(axis), name_of(end));
}

ParameterList::ParameterList()
    : parameters_{resumable({"t_end", 1.0, "time at which the run ends", kNotNegative}),
                  resumable(
                      of_method({"max_steps", std::int64_t{0},
                                 "stop after this many steps; 0 for no limit", kNotNegative})),
                  of_method(reconstruction_parameter()),
                  of_method(flux_parameter()),
                  of_method(integrator_parameter()),
                  of_method({"cfl", 1.0, "Courant number", kPositive}),
                  of_method({"weno_power",
                             2.0,
                             "power p of the WENO weights; 1 and 2 are fastest",
                             {0, 32}}),
                  of_method({"weno_epsilon",
                             1e-6,
                             "epsilon of the WENO weights",
                             {Weno::kSmallestEpsilon, Weno::kLargestEpsilon}})},
      output_{of_method({"series_interval", 0.0,
                         "time between rows of the time series; 0 for every step", kNotNegative}),
              of_method({"average_from", 0.0, "time from which means and spectra are averaged",
                         kNotNegative}),
              // Not resumable, since spectra that were turned on late would miss part of their
              // average.
              of_output({"spectra", false, "write time-averaged shell spectra"}),
              resumable(of_output({"slice", false, "write the middle plane of the final state"})),
              resumable(of_output(slice_field_parameter())),
              resumable(of_output({"snapshot_interval", 0.0,
                                   "time between HDF5 snapshots; 0 for none", kNotNegative})),
              resumable(of_method(
                  {"snapshot_times", "",
                   "times of further snapshots, between spaces; steps land on them exactly"})),
              resumable(of_output({"checkpoint_steps", std::int64_t{0},
                                   "steps between checkpoints; 0 for none", kNotNegative})),
              resumable(of_output({"checkpoint_seconds", 600.0,
                                   "wall time between checkpoints; 0 for none", kNotNegative}))} {
  for (const Axis axis : kAxes) add(boundary_parameter(axis));
  for (const Axis axis : kAxes) {
    for (const AxisEnd end : kAxisEnds) add(boundary_parameter(axis, end));
  }
  named("cfl").rule = {"stable in any flow", [](const Parameters& set, const Scheme& preset) {
                         return chosen_scheme(preset, set).safe_courant;
                       }};
  named("series_interval").rule = {
      "t_end / 50", [](const Parameters& set, const Scheme&) { return set.real("t_end") / 50; }};
}

ParameterList& ParameterList::with_gamma() {
  return add({"gamma", 5.0 / 3.0, "adiabatic index", {.lowest = 1, .excludes_lowest = true}});
}

ParameterList& ParameterList::with_gas() {
  return with_gamma().add({"cooling", 0.0, "lambda of the energy sink lambda U^4", kNotNegative});
}

ParameterList& ParameterList::with_equation_of_state(const std::string& summary) {
  return add({.name = "eos",
              .fallback = "adiabatic",
              .summary = summary,
              .choices = {"adiabatic", "isothermal"}});
}

ParameterList& ParameterList::with_optional_field() {
  return add({"magnetic", true, "whether there is a magnetic field"});
}

ParameterList& ParameterList::with_dissipation(bool magnetic) {
  add({"viscosity", 0.0, "dynamic viscosity", kNotNegative});
  if (magnetic) add({"resistivity", 0.0, "magnetic diffusivity", kNotNegative});
  return add({.name = "energy_flux",
              .fallback = "complete",
              .summary = "paper leaves out the viscous work and the resistive Poynting flux",
              .choices = {"paper", "complete"}});
}

ParameterList& ParameterList::with_boundaries(Boundary boundary) {
  for (const Axis axis : kAxes) defaults({{boundary_name(axis), std::string(name_of(boundary))}});
  return *this;
}

ParameterList& ParameterList::with_map(const std::string& field) {
  return defaults({{"slice", true}, {"slice_field", field}});
}

ParameterList& ParameterList::with_paper_courant() {
  named("cfl").rule = {"the paper's, for its own schemes",
                       [](const Parameters& set, const Scheme& preset) {
                         return chosen_scheme(preset, set).courant;
                       }};
  return *this;
}

ParameterList& ParameterList::add(Parameter parameter) {
  parameters_.push_back(std::move(parameter));
  return *this;
}

ParameterList& ParameterList::defaults(const std::vector<Setting>& settings) {
  for (const auto& [name, value] : settings) {
    Parameter& parameter = named(name);
    parameter.fallback = parameter.checked(value);
    parameter.rule = {};
  }
  return *this;
}

ParameterList& ParameterList::derive(std::string_view name, Parameter::Rule rule) {
  named(name).rule = std::move(rule);
  // The parameter moves to the end of the list, since rules are evaluated in order.
  const auto place = std::ranges::find(parameters_, name, &Parameter::name);
  if (place != parameters_.end()) std::rotate(place, place + 1, parameters_.end());
  return *this;
}

std::vector<Parameter> ParameterList::finish() {
  std::vector<Parameter> all = parameters_;
  all.insert(all.end(), output_.begin(), output_.end());
  return all;
}

Parameter& ParameterList::named(std::string_view name) {
  for (auto* group : {&parameters_, &output_}) {
    const auto found = std::ranges::find(*group, name, &Parameter::name);
    if (found != group->end()) return *found;
  }
  throw std::logic_error("the case does not declare the parameter '" + std::string(name) + "'");
}

bool is_isothermal(const Parameters& parameters) {
  return parameters.has("eos") && parameters.text("eos") == "isothermal";
}

Problem common_problem(const Configuration& configuration, const Vector3& length,
                       const Vector3& lower) {
  const Parameters& parameters = configuration.parameters;
  Problem problem{.grid = {configuration.cells, length, lower},
                  .scheme = chosen_scheme(*configuration.scheme, parameters),
                  .end_time = parameters.real("t_end")};
  if (parameters.has("max_steps")) problem.max_steps = parameters.integer("max_steps");
  for (const Axis axis : kAxes) {
    if (parameters.has(boundary_name(axis))) read_boundaries(parameters, axis, problem.grid);
  }
  if (parameters.has("spectra") && parameters.flag("spectra")) {
    require_periodic(problem.grid, "a spectrum");
  }
  const auto take = [&](std::string_view name, double& target) {
    if (parameters.has(name)) target = parameters.real(name);
  };
  take("cfl", problem.scheme.courant);
  take("weno_power", problem.scheme.weno.power);
  take("weno_epsilon", problem.scheme.weno.epsilon);

  Physics& physics = problem.physics;
  take("gamma", physics.gamma);
  take("cooling", physics.cooling);
  take("viscosity", physics.viscosity);
  take("resistivity", physics.resistivity);
  if (is_isothermal(parameters)) physics.equation_of_state = EquationOfState::kIsothermal;
  physics.magnetic = !parameters.has("magnetic") || parameters.flag("magnetic");
  // An isothermal gas has the same equations with either flux, and uses the paper's form of the
  // stress.
  physics.complete_energy_flux = physics.has_energy() && parameters.has("energy_flux") &&
                                 parameters.text("energy_flux") == "complete";
  return problem;
}

ParameterList gas_parameters(double gamma, double end_time, bool magnetic) {
  return ParameterList().with_gas().with_equation_of_state().with_dissipation(magnetic).defaults(
      {{"gamma", gamma}, {"t_end", end_time}});
}

Problem without_field(Problem problem) {
  problem.physics.magnetic = false;
  return problem;
}

}  // namespace mhdbench
