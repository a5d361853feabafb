#pragma once

#include "cases/configuration.hpp"

namespace mhdbench {

/// Builds a case's list of parameters from shared groups and from the case's own parameters. Every
/// list has the parameters of the time stepping, of WENO, of the boundaries and of the output.
class ParameterList {
 public:
  ParameterList();

  ParameterList& with_gamma();
  /// Adds gamma and cooling.
  ParameterList& with_gas();
  /// Adds eos, which is adiabatic or isothermal.
  ParameterList& with_equation_of_state(
      const std::string& summary = "equation of state; the isothermal sound speed is 1");
  /// Adds the flag `magnetic`, which can turn the field off.
  ParameterList& with_optional_field();
  /// Adds viscosity, energy_flux and, if `magnetic`, resistivity.
  ParameterList& with_dissipation(bool magnetic = true);
  /// Makes all axes default to this boundary.
  ParameterList& with_boundaries(Boundary boundary);
  /// Makes a run write a slice of this field by default.
  ParameterList& with_map(const std::string& field);
  /// Makes cfl default to the paper's Courant number instead of one that is stable in any flow.
  ParameterList& with_paper_courant();

  ParameterList& add(Parameter parameter);
  ParameterList& defaults(const std::vector<Setting>& settings);
  /// Gives a parameter a default that may depend on any parameter added before this call.
  ParameterList& derive(std::string_view name, Parameter::Rule rule);

  /// The list, with the parameters of the output at its end.
  std::vector<Parameter> finish();

 private:
  Parameter& named(std::string_view name);

  std::vector<Parameter> parameters_;
  std::vector<Parameter> output_;
};

/// The problem as the shared parameters describe it, on the given box. It is magnetic unless a
/// flag named `magnetic` says otherwise.
Problem common_problem(const Configuration& configuration, const Vector3& length,
                       const Vector3& lower = {});

/// The parameters of a gas with this γ and end time, which may be isothermal or dissipative.
ParameterList gas_parameters(double gamma, double end_time, bool magnetic);

/// The problem of a case without a field.
Problem without_field(Problem problem);

/// The `make` of a CaseDefinition, for a case that is constructed from its configuration.
template <class SomeCase>
std::unique_ptr<Case> make_case(const Configuration& configuration) {
  return std::make_unique<SomeCase>(configuration);
}

/// The name of the parameter for the boundaries along this axis.
std::string boundary_name(Axis axis);
/// The name of the parameter for one end of an axis.
std::string boundary_name(Axis axis, AxisEnd end);

bool is_isothermal(const Parameters& parameters);

}  // namespace mhdbench
