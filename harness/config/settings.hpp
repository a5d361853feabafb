#pragma once

#include "cases/configuration.hpp"
#include "harness/case_file/catalogue.hpp"
#include "harness/input/json.hpp"

/// Converts configurations from and to JSON, for config files, the command line, suites and
/// references.
namespace mhdbench {

inline constexpr std::int64_t kConfigFormat = 1;

/// Expands a request whose parameters may have lists of values into one request per combination.
std::vector<Json> combinations_of(const Json& request);
/// Throws InputError if a scan has too many combinations to plan.
void require_few_combinations(std::size_t count);

/// Whether a suite or a reference sets "built_in_cases", so that its names mean the built-in cases.
bool names_built_in_cases(const Json& file);
/// Reads one name, a list of names, or names between commas. Another code's scheme CODE/SCHEME may
/// be shortened to SCHEME.
std::vector<const Scheme*> read_schemes(const Json& names,
                                        std::span<const Scheme> known = schemes());
inline bool is_foreign(std::string_view scheme) {
  return scheme.find('/') != std::string_view::npos;
}
/// Makes a placeholder for another code's scheme. Only its name, order and summary have a meaning.
Scheme foreign_scheme(std::string name, int order = 2);
/// The schemes to run if none is named: the case's default, or all schemes of another code.
Json default_schemes(const CaseDefinition& definition, std::span<const Scheme> known);
/// Reads a list of sizes, or sizes between commas, and sorts the grids from small to large.
std::vector<Index3> read_sizes(const Json& sizes, const Index3& proportions);

/// Reads a flat object with `case`, `scheme`, `n` and parameters. Only `case` is required.
Configuration read_configuration(const Json& object, std::span<const Scheme> known = schemes());
Json configuration_json(const Configuration& configuration);
/// Like configuration_json(), but without the parameters that set up our solver or its output.
Json problem_json(const Configuration& configuration);

}  // namespace mhdbench
