#pragma once

#include "cases/configuration.hpp"
#include "harness/input/json.hpp"

/// The parts of a request for a run that need no list of cases: its keys, settings and grid.
namespace mhdbench {

/// Under this key a stored configuration embeds its case file, so that it is self-contained.
inline constexpr const char* kCaseFileKey = "case_file";

/// The keys of a request that are not parameters.
inline constexpr std::array<std::string_view, 5> kRequestKeys{"format", "case", "scheme", "n",
                                                              kCaseFileKey};
bool is_request_key(std::string_view key);

/// Reads the members of `object` as settings of the case, except for those in `skipped`.
std::vector<Setting> read_settings(const CaseDefinition& definition, const Json& object,
                                   const std::vector<std::string>& skipped = {});
Json settings_json(const std::vector<Setting>& settings);

/// One grid: a size as parse_cells takes it, or a list of its sides.
Index3 read_cells(const Json& size, const Index3& proportions = kCube);

}  // namespace mhdbench
