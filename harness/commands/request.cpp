#include "harness/commands/request.hpp"

#include <fmt/format.h>

#include <regex>

#include "cases/support/energy_flux.hpp"
#include "harness/config/settings.hpp"
#include "harness/input/text.hpp"
#include "harness/output/messages.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

/// In a scan of both energy fluxes, drops the `paper` run of a gas without dissipation, since it
/// would repeat the `complete` run.
void drop_duplicate_energy_fluxes(std::vector<Json>& requests) {
  const auto asks_for = [](const Json& request, std::string_view flux) {
    return folded_name(request.text_or_empty(kEnergyFlux)) == flux;
  };
  if (std::ranges::none_of(requests, [&](const Json& one) { return asks_for(one, "complete"); }))
    return;
  std::erase_if(requests, [&](Json one) {
    if (!asks_for(one, "paper")) return false;
    for (const char* key : {"scheme", "n"}) one.erase(key);
    const Configuration run = read_configuration(one);
    return !run.is_changed(kEnergyFlux) &&
           !read_configuration(one.set(kEnergyFlux, "complete")).is_changed(kEnergyFlux);
  });
}

}  // namespace

void RequestOptions::declare(OptionList& options, bool several) {
  declare_case(options);
  options.deferred(
      "--scheme", schemes, several ? "LIST" : "NAME",
      several ? "Schemes, such as S4,S6" : "The scheme; S4 by default, or H10 for shocks");
  declare_sizes(options, several);
  declare_parameters(options);
}

OptionList::Option& RequestOptions::declare_case(OptionList& options, const std::string& help) {
  return options.add({"case", "", help, [this](const std::string& name) { case_name = name; }});
}

void RequestOptions::declare_sizes(OptionList& options, bool several) {
  options.deferred(
      "-n", sizes, several ? "LIST" : "SIZE",
      several ? "Grids, such as 32,48,64" : "The grid, such as 64, 48x32x40 or 256x128");
}

void RequestOptions::declare_settings(OptionList& options, const std::string& help) {
  const auto assign = [this](const std::string& setting) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) {
      throw InputError(fmt::format("--set {}: write it as KEY=VALUE, like t_end=2.5", setting));
    }
    const std::string key(trimmed(setting.substr(0, equals)));
    if (settings.find(key) != nullptr) {
      throw InputError(fmt::format("--set gives '{}' twice; keep one", key));
    }
    settings.set(key, option_value("--set " + setting, setting.substr(equals + 1)));
  };
  options.add({"--set", "KEY=VALUE", help, assign, OptionList::Option::Form::kRepeated});
}

void RequestOptions::declare_parameters(OptionList& options) {
  declare_settings(options, "Set a parameter; 'mhdbench list CASE' shows them");
  options.text("--config", config, "FILE",
               "A JSON object with case, scheme, n and parameters; the command line wins");
}

Json RequestOptions::merged() const {
  Json request = Json::object();
  const auto take = [&](const Json& object) {
    for (const std::string& key : object.keys()) request.set(folded_name(key), object[key]);
  };
  if (!config.empty()) take(Json::read(config));
  take(settings);
  // A stored configuration embeds its case file. A case named on the command line replaces it.
  if (case_name || settings.find("case") != nullptr || settings.find("file") != nullptr)
    request.erase(kCaseFileKey);
  const auto prefer = [&](const std::string& key, std::string_view option,
                          const std::optional<Json>& value) {
    if (!value) return;
    if (const Json* other = settings.find(key)) {
      notice(fmt::format("warning: {} {} is used, and --set {}={} is not; keep one", option,
                         value->text(), key, other->text()));
    }
    request.set(key, *value);
  };
  prefer("case", "the case", case_name);
  prefer("scheme", "--scheme", schemes);
  prefer("n", "-n", sizes);
  return request;
}

void require_support(const Runner& runner, const Configuration& configuration) {
  if (const std::string obstacle = runner.obstacle_to(configuration); !obstacle.empty()) {
    throw InputError(fmt::format("{} cannot be run: {}", RunId(configuration).name(), obstacle));
  }
}

std::vector<Json> scan_of(const Json& request) {
  std::vector<Json> all;
  for (Json listed : combinations_of(request)) {
    for (const Parameter& parameter : read_case(listed).parameters) {
      const Json* given = listed.find(parameter.name);
      if (given == nullptr || parameter.is_free_text()) continue;
      const std::string text = given->text();
      static const std::regex decimal_comma(R"([-+]?(0,\d+|\d+,0\d+)([eEdD][-+]?\d+)?)");
      if (std::holds_alternative<double>(parameter.fallback) &&
          std::regex_match(text, decimal_comma)) {
        given->fail(fmt::format("is '{}' one number or two? Write {} for one, and {} for two", text,
                                replaced(text, ",", "."), replaced(text, ",", ".0,")));
      }
      Json values = Json::array();
      // An error about an entry quotes the whole option. For a long list, it names just the
      // parameter.
      constexpr std::size_t kLongestQuoted = 200;
      const Json origin =
          text.size() > kLongestQuoted ? Json().from("the list of " + parameter.name) : *given;
      for (const std::string& entry : split(text, ',')) values.push(origin.with_value(entry));
      listed.set(folded_name(parameter.name), values);
    }
    std::ranges::move(combinations_of(listed), std::back_inserter(all));
    require_few_combinations(all.size());
  }
  drop_duplicate_energy_fluxes(all);
  return all;
}

std::vector<Configuration> configurations_of(const Json& request, const Runner& runner) {
  std::vector<Configuration> configurations;
  for (const Scheme* scheme : read_schemes(request["scheme"], runner.schemes())) {
    for (const Index3& cells : read_sizes(request["n"], read_case(request).proportions)) {
      configurations.push_back(read_configuration(
          Json(request).set("scheme", scheme->name).set("n", Json::array_of(cells)),
          runner.schemes()));
      require_support(runner, configurations.back());
    }
  }
  return configurations;
}

}  // namespace mhdbench
