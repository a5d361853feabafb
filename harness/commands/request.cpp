// From the options and the config file to configurations.

#include <fmt/core.h>

#include "harness/commands/commands.hpp"
#include "harness/input/settings.hpp"
#include "harness/input/text.hpp"
#include "harness/output/messages.hpp"
#include "solver/names.hpp"

namespace mhdbench {

Json option_value(const std::string& name, const std::string& text) {
  return Json(text).from(name);
}

Json assignments(const Options& options) {
  Json object = Json::object();
  for (const std::string& setting : options.settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) {
      throw InputError(fmt::format("--set {}: write it as KEY=VALUE, like t_end=2.5", setting));
    }
    const std::string key(trimmed(setting.substr(0, equals)));
    if (object.find(key) != nullptr) {
      throw InputError(fmt::format("--set gives '{}' twice; keep one", key));
    }
    object.set(key, option_value("--set " + setting, setting.substr(equals + 1)));
  }
  return object;
}

Json merged_request(const Options& options) {
  Json request = Json::object();
  const auto take = [&](const Json& object) {
    for (const std::string& key : object.keys()) request.set(folded_name(key), object[key]);
  };
  if (!options.config.empty()) take(Json::read(options.config));
  const Json settings = assignments(options);
  take(settings);
  const auto prefer = [&](const std::string& key, const std::string& option,
                          const std::string& text) {
    if (text.empty()) return;
    if (const Json* other = settings.find(key)) {
      notice(fmt::format("warning: {} {} is used, and --set {}={} is not; keep one",
                         option.empty() ? "the case" : option, text, key, other->text()));
    }
    request.set(key, option_value(option, text));
  };
  prefer("case", "", options.subject);
  prefer("scheme", "--scheme", options.schemes);
  prefer("n", "-n", options.sizes);
  return request;
}

std::vector<Configuration> configurations_of(const Json& request) {
  std::vector<Configuration> configurations;
  for (const Scheme* scheme : read_schemes(request["scheme"])) {
    for (const Index3& cells : read_sizes(request["n"])) {
      configurations.push_back(read_configuration(
          Json(request).set("scheme", scheme->name).set("n", Json::array_of(cells))));
    }
  }
  return configurations;
}

}  // namespace mhdbench
