#include "cases/case.hpp"
#include "solver/names.hpp"

namespace mhdbench {

CaseDefinition vortex_case();
CaseDefinition decay_case();
CaseDefinition energy_sink_case();
CaseDefinition turbulence_case();
CaseDefinition mhd_turbulence_case();
CaseDefinition alfven_wave_case();
CaseDefinition linear_wave_case();
CaseDefinition manufactured_case();

namespace {

std::vector<CaseDefinition>& registry() {
  static std::vector<CaseDefinition> all{
      vortex_case(),         decay_case(),       energy_sink_case(), turbulence_case(),
      mhd_turbulence_case(), alfven_wave_case(), linear_wave_case(), manufactured_case()};
  return all;
}

}  // namespace

std::span<const CaseDefinition> cases() { return registry(); }

const CaseDefinition& find_case(std::string_view name) { return find_named(cases(), name, "case"); }

void register_case(CaseDefinition definition) { registry().push_back(std::move(definition)); }

}  // namespace mhdbench
