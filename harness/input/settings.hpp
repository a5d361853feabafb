#pragma once

#include "cases/configuration.hpp"
#include "harness/input/json.hpp"

/// Configurations from and to JSON, wherever they stand: in a config file, on the command line, in
/// a suite or in a reference.
namespace mhdbench {

inline constexpr std::int64_t kConfigFormat = 1;

/// The members of `object`, but for those in `skipped`, as settings of the case.
std::vector<Setting> read_settings(const CaseDefinition& definition, const Json& object,
                                   const std::vector<std::string>& skipped = {});
Json settings_json(const std::vector<Setting>& settings);

/// With `built_in`, a registered case does not hide the library's own.
const CaseDefinition& read_case(const Json& name, bool built_in = false);
/// Whether a suite or a reference says that it speaks of the built-in cases.
bool names_built_in_cases(const Json& file);
/// One name, a list, or names between commas.
std::vector<const Scheme*> read_schemes(const Json& names);
/// One grid: a size as parse_cells takes it, or a list of three sides.
Index3 read_cells(const Json& size);
/// Several grids, from the smallest to the largest: a list, or sizes between commas.
std::vector<Index3> read_sizes(const Json& sizes);

/// One flat object with `case`, `scheme`, `n` and parameters. The last two may be missing.
Configuration read_configuration(const Json& object);
Json configuration_json(const Configuration& configuration);

}  // namespace mhdbench
