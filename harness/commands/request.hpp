#pragma once

#include "cases/configuration.hpp"
#include "harness/cli/options.hpp"
#include "harness/sweep/runner.hpp"

namespace mhdbench {

/// Which runs are asked for: a case, its schemes, grids and settings, and a config file.
struct RequestOptions {
  std::optional<Json> case_name;
  std::optional<Json> schemes;
  std::optional<Json> sizes;
  Json settings = Json::object();
  std::filesystem::path config;

  /// All of them, for one run or for `several`.
  void declare(OptionList& options, bool several);
  OptionList::Option& declare_case(
      OptionList& options,
      const std::string& help = "A case file, or a name that 'mhdbench list' shows");
  void declare_sizes(OptionList& options, bool several);
  void declare_settings(OptionList& options, const std::string& help);
  /// The settings and the config file.
  void declare_parameters(OptionList& options);

  /// The config file with the command line on top of it, as one flat object.
  [[nodiscard]] Json merged() const;
};

/// A request for each combination of the values that its parameters list, in JSON or between
/// commas.
std::vector<Json> scan_of(const Json& request);

/// Every combination of the request's schemes and sizes. Throws InputError if the runner does not
/// make such runs.
std::vector<Configuration> configurations_of(const Json& request, const Runner& runner);
void require_support(const Runner& runner, const Configuration& configuration);

}  // namespace mhdbench
