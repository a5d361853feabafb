#pragma once

#include "cases/configuration.hpp"
#include "harness/case_file/catalogue.hpp"
#include "harness/input/json.hpp"

/// Configurations from and to JSON, wherever they stand: in a config file, on the command line, in
/// a suite or in a reference.
namespace mhdbench {

inline constexpr std::int64_t kConfigFormat = 1;

/// Every combination, where a parameter of a flat object has a list of values.
std::vector<Json> combinations_of(const Json& request);
/// Throws InputError if a scan with so many would be too large to plan.
void require_few_combinations(std::size_t count);

/// Whether a suite or a reference says that it speaks of the built-in cases.
bool names_built_in_cases(const Json& file);
/// One name, a list, or names between commas.
/// Another code's scheme CODE/SCHEME is also found as SCHEME.
std::vector<const Scheme*> read_schemes(const Json& names,
                                        std::span<const Scheme> known = schemes());
inline bool is_foreign(std::string_view scheme) {
  return scheme.find('/') != std::string_view::npos;
}
/// Stands for a scheme of another code. Only its name, order and summary mean anything.
Scheme foreign_scheme(std::string name, int order = 2);
/// What is run if no scheme is named: the case's own, or all schemes of another code.
Json default_schemes(const CaseDefinition& definition, std::span<const Scheme> known);
/// Several grids, from the smallest to the largest: a list, or sizes between commas.
std::vector<Index3> read_sizes(const Json& sizes, const Index3& proportions);

/// One flat object with `case`, `scheme`, `n` and parameters. All but `case` may be missing.
Configuration read_configuration(const Json& object, std::span<const Scheme> known = schemes());
Json configuration_json(const Configuration& configuration);
/// With just the parameters of the problem, as for another code.
Json problem_json(const Configuration& configuration);

}  // namespace mhdbench
