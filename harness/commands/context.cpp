#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "harness/commands/commands.hpp"
#include "harness/output/messages.hpp"
#include "harness/output/quoting.hpp"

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
