#include <algorithm>
#include <utility>

#include "cases/case.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {

CaseDefinition vortex_case();
CaseDefinition decay_case();
CaseDefinition energy_sink_case();
CaseDefinition turbulence_case();
CaseDefinition mhd_turbulence_case();
CaseDefinition alfven_wave_case();
CaseDefinition damped_alfven_wave_case();
CaseDefinition linear_wave_case();
CaseDefinition general_wave_case();
CaseDefinition pulse_case();
CaseDefinition manufactured_case();
CaseDefinition calibration_case();
CaseDefinition shock_tube_case();
CaseDefinition random_tube_case();
CaseDefinition noh_case();
CaseDefinition sedov_case();
CaseDefinition interacting_blasts_case();
CaseDefinition plane_shock_case();
CaseDefinition shu_osher_case();
CaseDefinition orszag_tang_case();
CaseDefinition field_loop_case();
CaseDefinition blast_case();
CaseDefinition rotor_case();
CaseDefinition implosion_case();
CaseDefinition gresho_case();
CaseDefinition kelvin_helmholtz_case();
CaseDefinition taylor_green_case();

namespace {

constexpr std::array kBuiltIn{vortex_case,
                              decay_case,
                              energy_sink_case,
                              turbulence_case,
                              mhd_turbulence_case,
                              alfven_wave_case,
                              damped_alfven_wave_case,
                              linear_wave_case,
                              general_wave_case,
                              pulse_case,
                              manufactured_case,
                              calibration_case,
                              shock_tube_case,
                              random_tube_case,
                              noh_case,
                              sedov_case,
                              interacting_blasts_case,
                              plane_shock_case,
                              shu_osher_case,
                              orszag_tang_case,
                              field_loop_case,
                              blast_case,
                              rotor_case,
                              implosion_case,
                              gresho_case,
                              kelvin_helmholtz_case,
                              taylor_green_case};
constexpr std::string_view kDisplaced = "built-in-";

std::vector<CaseDefinition>& registry() {
  static std::vector<CaseDefinition> all = [] {
    std::vector<CaseDefinition> definitions;
    definitions.reserve(kBuiltIn.size());
    for (const auto define : kBuiltIn) definitions.push_back(define());
    return definitions;
  }();
  return all;
}

/// The number of built-in cases, which come first in the registry.
std::ptrdiff_t& built_in_count() {
  static std::ptrdiff_t count = std::ssize(kBuiltIn);
  return count;
}

std::function<void()>& later_registration() {
  static std::function<void()> add;
  return add;
}

void complete_registry() {
  if (const std::function<void()> add = std::exchange(later_registration(), nullptr)) add();
}

std::vector<CaseDefinition>::iterator entry_named(std::string_view name) {
  return std::ranges::find(registry(), folded_name(name),
                           [](const CaseDefinition& entry) { return folded_name(entry.name); });
}

}  // namespace

std::span<const CaseDefinition> cases() {
  complete_registry();
  return registry();
}

const CaseDefinition* case_named(std::string_view name) {
  const auto among = [&](std::span<const CaseDefinition> known) {
    const auto found = std::ranges::find(known, name, &CaseDefinition::name);
    return found != known.end() ? &*found : nullptr;
  };
  const CaseDefinition* const early = among(registry());
  return early != nullptr ? early : among(cases());
}

const CaseDefinition& find_case(std::string_view name) {
  const CaseDefinition* const exact = case_named(name);
  return exact != nullptr ? *exact : find_named(cases(), name, "case");
}

const CaseDefinition& find_built_in_case(std::string_view name) {
  const auto displaced = entry_named(std::string(kDisplaced).append(name));
  return displaced != registry().end() ? *displaced : find_case(name);
}

void register_case(CaseDefinition definition) {
  complete_registry();
  const auto holder = entry_named(definition.name);
  if (holder - registry().begin() < built_in_count()) {
    holder->name.insert(0, kDisplaced);
  } else if (holder != registry().end()) {
    registry().erase(holder);
  }
  registry().push_back(std::move(definition));
}

bool has_registered_cases() { return std::ssize(registry()) > built_in_count(); }

void register_built_in_case(CaseDefinition definition) {
  if (entry_named(definition.name) != registry().end()) definition.name.insert(0, kDisplaced);
  registry().insert(registry().begin() + built_in_count()++, std::move(definition));
}

/// References to the cases must stay valid. So the room is reserved now, and if the new cases would
/// go in front of a program's own, they come at once.
void register_built_in_cases_later(std::size_t count, std::function<void()> add) {
  complete_registry();
  registry().reserve(registry().size() + count);
  later_registration() = std::move(add);
  if (has_registered_cases()) complete_registry();
}

}  // namespace mhdbench
