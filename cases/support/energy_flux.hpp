#pragma once

#include "cases/support/common.hpp"

namespace mhdbench {

inline constexpr const char* kEnergyFlux = "energy_flux";

/// Whether energy_flux changes the equations: the gas has an energy, and viscosity or resistivity.
inline bool energy_flux_matters(const Parameters& set) {
  const auto acts = [&](std::string_view name) {
    return set.has(name) && set.value(name) != Value(0.0) &&
           set.value(name) != Value(std::int64_t{0});
  };
  const bool magnetic = !set.has("magnetic") || set.value("magnetic") != Value(false);
  return !is_isothermal(set) && (acts("viscosity") || (magnetic && acts("resistivity")));
}

/// Whether the setting is energy_flux=paper in a run that it does not affect. Versions up to 0.3.0
/// stored that value as the default of nearly every case, so such a run still counts as a default
/// run.
inline bool is_idle_paper_flux(const Setting& setting, const Parameters& set) {
  return setting == Setting{kEnergyFlux, "paper"} && !energy_flux_matters(set);
}

}  // namespace mhdbench
