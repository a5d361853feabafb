#include "cases/configuration.hpp"

#include <map>

#include "cases/support/energy_flux.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {

Configuration configure(const CaseDefinition& definition, const Scheme& scheme, const Index3& cells,
                        const std::vector<Setting>& settings) {
  std::map<std::string, Value> given;
  for (const auto& [name, value] : settings) {
    const Parameter& parameter =
        find_named(definition.parameters, name, definition.name + " parameter");
    given[parameter.name] = parameter.checked(value);
  }

  Configuration configuration{.definition = &definition, .scheme = &scheme, .cells = cells};
  for (const Parameter& parameter : definition.parameters) {
    const auto& rule = parameter.rule.evaluate;
    Setting setting{parameter.name,
                    rule ? Value(rule(configuration.parameters, scheme)) : parameter.fallback};
    if (const auto found = given.find(parameter.name);
        found != given.end() && found->second != setting.value) {
      setting.value = found->second;
      configuration.changes.push_back(setting);
    }
    setting.value = parameter.checked(setting.value);
    configuration.parameters.add(setting);
  }
  std::erase_if(configuration.changes, [&](const Setting& setting) {
    return is_idle_paper_flux(setting, configuration.parameters);
  });
  return configuration;
}

}  // namespace mhdbench
