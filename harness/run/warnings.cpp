#include "harness/run/warnings.hpp"

#include <fmt/format.h>

#include "cases/support/common.hpp"
#include "solver/fluxes/outflow_rim.hpp"

namespace mhdbench {
namespace {

void warn_of_courant_number(const Configuration& configuration,
                            std::vector<std::string>& warnings) {
  std::vector<Setting> others = configuration.changes;
  if (std::erase_if(others, [](const Setting& setting) { return setting.name == "cfl"; }) == 0) {
    return;
  }
  const double given = configuration.parameters.real("cfl");
  const double usual =
      configure(*configuration.definition, *configuration.scheme, configuration.cells, others)
          .parameters.real("cfl");
  if (given <= usual) return;
  warnings.push_back(fmt::format(
      "cfl = {} exceeds {}, the default for {} with these settings; the run may be unstable. "
      "Leave cfl out to use the default",
      given, usual, configuration.scheme->name));
}

void warn_of_late_averages(const Configuration& configuration, std::vector<std::string>& warnings) {
  const Parameters& set = configuration.parameters;
  const bool spectra = set.flag("spectra");
  if (set.real("average_from") <= set.real("t_end") ||
      !(spectra || configuration.is_changed("average_from"))) {
    return;
  }
  warnings.push_back(fmt::format(
      "the run ends at t = {:g}, before average_from = {:g}, so it has no {}; lower average_from",
      set.real("t_end"), set.real("average_from"), spectra ? "spectra" : "means"));
}

}  // namespace

std::vector<std::string> warnings_about(const Configuration& configuration, const Case& subject) {
  const Problem& problem = subject.problem();
  std::vector<std::string> warnings = subject.caveats();
  const auto warn_if_set = [&](std::initializer_list<std::string_view> names,
                               std::string_view when) {
    for (const std::string_view name : names) {
      if (!configuration.is_changed(name)) continue;
      warnings.push_back(fmt::format("{} has no effect {}; leave it out", name, when));
    }
  };
  const Physics& physics = problem.physics;
  if (problem.scheme.is_linear())
    warn_if_set({"weno_power", "weno_epsilon"}, "with linear weights");
  if (!physics.has_energy()) warn_if_set({"gamma", "energy_flux"}, "on an isothermal gas");
  if (physics.scalars.empty()) warn_if_set({"diffusivity"}, "without a scalar");
  if (!physics.magnetic) warn_if_set({"resistivity"}, "without a magnetic field");
  if (!physics.ideal_fluxes) warn_if_set({"cfl", "flux"}, "in a case without ideal fluxes");
  if (physics.has_energy() && !physics.viscous() && !physics.resistive()) {
    warn_if_set({"energy_flux"}, "without viscosity or resistivity");
  }
  for (const Axis axis : kAxes) {
    const std::string both = boundary_name(axis);
    if (!problem.grid.active(axis)) {
      warn_if_set(
          {both, boundary_name(axis, AxisEnd::kLower), boundary_name(axis, AxisEnd::kUpper)},
          "along an axis of one cell");
      continue;
    }
    for (const AxisEnd end : kAxisEnds) {
      const std::string own = boundary_name(axis, end);
      const std::string_view kind = name_of(problem.grid.boundary(axis, end));
      if (!configuration.is_changed(both) || configuration.is_changed(own) ||
          kind == configuration.parameters.text(both))
        continue;
      warnings.push_back(fmt::format("{} leaves the {} end at the case's own {}; set {} too", both,
                                     name_of(end), kind, own));
    }
  }
  if (tuning_on(problem.grid, problem.scheme) != problem.scheme.tuning) {
    warnings.push_back(
        fmt::format("these boundaries need the full damping, so {} takes the stencils of F10; "
                    "choose F10 for its longer step",
                    problem.scheme.name));
  }
  if (physics.ideal_fluxes) warn_of_courant_number(configuration, warnings);
  warn_of_late_averages(configuration, warnings);
  return warnings;
}

}  // namespace mhdbench
