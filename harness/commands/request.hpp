#pragma once

#include "cases/configuration.hpp"
#include "harness/cli/options.hpp"
#include "harness/sweep/runner.hpp"

namespace mhdbench {

/// The options that say which runs to make: a case, its schemes, grids and settings, and a config
/// file.
struct RequestOptions {
  std::optional<Json> case_name;
  std::optional<Json> schemes;
  std::optional<Json> sizes;
  Json settings = Json::object();
  std::filesystem::path config;

  /// Declares all of these options. With `several`, --scheme and -n take lists.
  void declare(OptionList& options, bool several);
  OptionList::Option& declare_case(
      OptionList& options,
      const std::string& help = "A case file, or a name that 'mhdbench list' shows");
  void declare_sizes(OptionList& options, bool several);
  void declare_settings(OptionList& options, const std::string& help);
  /// Declares --set and --config.
  void declare_parameters(OptionList& options);

  /// Returns the config file's entries, overridden by the command line, as one flat object.
  [[nodiscard]] Json merged() const;
};

/// Returns one request for each combination of parameter values. A parameter may list its values as
/// a JSON array or between commas.
std::vector<Json> scan_of(const Json& request);

/// Returns a run for each combination of the request's schemes and sizes. This and
/// require_support() throw InputError for a run that the runner cannot make.
std::vector<Configuration> configurations_of(const Json& request, const Runner& runner);
void require_support(const Runner& runner, const Configuration& configuration);

}  // namespace mhdbench
