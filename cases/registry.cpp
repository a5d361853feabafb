#include "cases/case.hpp"
#include "solver/names.hpp"

namespace mhdbench {

CaseDefinition vortex_case();

namespace {

std::vector<CaseDefinition>& registry() {
  static std::vector<CaseDefinition> all{vortex_case()};
  return all;
}

}  // namespace

std::span<const CaseDefinition> cases() { return registry(); }

const CaseDefinition& find_case(std::string_view name) { return find_named(cases(), name, "case"); }

void register_case(CaseDefinition definition) { registry().push_back(std::move(definition)); }

}  // namespace mhdbench
