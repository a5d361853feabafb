#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "harness/commands/commands.hpp"
#include "harness/input/settings.hpp"
#include "harness/input/text_file.hpp"
#include "solver/names.hpp"

namespace mhdbench {

namespace fs = std::filesystem;

fs::path Context::reference_folder() const {
  if (options.reference.empty()) return built_in_reference(reference_hint);
  if (fs::exists(options.reference) && !fs::is_directory(options.reference)) {
    throw InputError(
        fmt::format("--reference {} is a file; name the folder that holds paper/ and regression/",
                    options.reference));
  }
  return options.reference;
}

std::vector<fs::path> Context::suite_folders() const {
  std::vector folders{reference_folder() / "suites"};
  if (!options.reference.empty()) folders.push_back(built_in_reference(reference_hint) / "suites");
  return folders;
}

Reference Context::paper_if_any() const {
  try {
    const bool own = fs::exists(reference_folder() / "paper");
    return Reference::paper(own ? reference_folder() : built_in_reference(reference_hint));
  } catch (const InputError& error) {
    notice(fmt::format("the tables lack the paper's values: {}", error.what()));
    return {};
  }
}

fs::path Context::output_folder(const std::string& name) const {
  return options.out.empty() ? fs::path("out") / safe_file_name(name) : fs::path(options.out);
}

void Context::show(const std::vector<Table>& tables, Json document,
                   const std::string& closing) const {
  if (options.json) {
    Json list = Json::array();
    for (const Table& table : tables) list.push(as_json(table));
    std::cout << document.set("tables", list).dump();
    return;
  }
  for (const Table& table : tables) std::cout << as_text(table) << '\n';
  if (!closing.empty()) std::cout << closing << '\n';
}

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
  take(assignments(options));
  if (!options.subject.empty()) request.set("case", options.subject);
  if (!options.schemes.empty()) request.set("scheme", option_value("--scheme", options.schemes));
  if (!options.sizes.empty()) request.set("n", option_value("-n", options.sizes));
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

Json outcomes_json(const std::vector<Outcome>& outcomes) {
  Json list = Json::array();
  for (const auto& [id, result, failure] : outcomes) {
    list.push(result ? Json(result->document)
                           .set("reused", result->reused)
                           .set("folder", result->folder.string())
                     : Json::object({{"command", id.command()}, {"error", failure}}));
  }
  return list;
}

bool any_failed(const std::vector<Outcome>& outcomes) {
  return std::ranges::any_of(outcomes, [](const Outcome& outcome) { return !outcome.result; });
}

}  // namespace mhdbench
