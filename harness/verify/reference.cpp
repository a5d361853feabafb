#include "harness/verify/reference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/config/settings.hpp"
#include "harness/input/numbers.hpp"
#include "harness/system/build_info.hpp"
#include "harness/system/machine.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// Recorded values are keyed by a case file's name and not by its digest. So an edit of the file
/// that changes the results fails their checks.
constexpr const char* kAnyContent = "any";

RunId entry_id(const RunId& run) {
  RunId id = run.essential();
  if (!id.case_digest.empty()) id.case_digest = kAnyContent;
  return id;
}

RunId read_id(const Json& json, bool built_in) {
  const std::string label = json["scheme"].text();
  const Scheme scheme = json["scheme"].blame(
      [&] { return is_foreign(label) ? foreign_scheme(label) : find_scheme(label); });
  const Json set = json.find("set") != nullptr ? json["set"] : Json::object();
  if (json.find("from_file") == nullptr || !json["from_file"].flag()) {
    const CaseDefinition& definition = read_case(Json::object({{"case", json["case"]}}), built_in);
    return entry_id(
        RunId(configure(definition, scheme, read_cells(json["n"], definition.proportions),
                        read_settings(definition, set))));
  }
  RunId id;
  id.case_name = json["case"].text();
  id.scheme = scheme.name;
  id.cells = read_cells(json["n"]);
  for (const std::string& name : set.keys()) id.changes.push_back({name, set[name].value()});
  id.case_digest = kAnyContent;
  return id;
}

Reference::Entry read_entry(const Json& json, bool built_in) {
  json.allow_only({"case", "from_file", "scheme", "n", "set", "values", "acceptance"});
  Reference::Entry entry{read_id(json, built_in)};
  for (const std::string& name : json["values"].keys()) {
    entry.values.push_back({folded_name(name), json["values"][name].real()});
  }
  if (const Json* acceptance = json.find("acceptance")) entry.acceptance = acceptance->integer();
  return entry;
}

void read_into(Reference& reference, const fs::path& file) {
  const Json json = Json::read(file, Author::kProgram);
  json.allow_only({"format", "source", "built_in_cases", "acceptances", "entries"});
  json.check_format(kReferenceFormat);
  if (json["entries"].list().empty()) {
    json["entries"].fail("the reference has no entries, so nothing could be checked");
  }
  reference.built_in_cases = names_built_in_cases(json);
  for (const Json& item : json["entries"].list()) {
    Reference::Entry entry = read_entry(item, reference.built_in_cases);
    if (std::ranges::count(reference.entries, entry.id, &Reference::Entry::id) > 0) {
      item.fail(fmt::format("{} has an entry already; keep one", entry.id.name()));
    }
    reference.entries.push_back(std::move(entry));
  }
  if (const Json* acceptances = json.find("acceptances")) {
    reference.acceptances.assign(acceptances->list().begin(), acceptances->list().end());
  }
}

}  // namespace

Reference Reference::read(const fs::path& file) {
  Reference reference;
  read_into(reference, file);
  return reference;
}

Reference Reference::paper(const fs::path& reference_folder) {
  Reference reference;
  for (const fs::path& file : json_files(reference_folder / "paper")) read_into(reference, file);
  if (reference.entries.empty()) {
    throw InputError(
        fmt::format("{} holds no JSON file with the paper's values; restore it, or name another "
                    "folder with --reference",
                    (reference_folder / "paper").string()));
  }
  return reference;
}

std::optional<double> Reference::find(const RunId& id, std::string_view metric) const {
  const auto entry = std::ranges::find(entries, entry_id(id), &Entry::id);
  if (entry == entries.end()) return std::nullopt;
  const auto value = std::ranges::find(entry->values, metric, &Metric::name);
  return value == entry->values.end() ? std::nullopt : std::optional(value->value);
}

void Reference::set(const RunId& id, const Metric& metric) {
  auto entry = std::ranges::find(entries, entry_id(id), &Entry::id);
  if (entry == entries.end()) entry = entries.insert(entry, {entry_id(id)});
  auto value = std::ranges::find(entry->values, metric.name, &Metric::name);
  if (value == entry->values.end()) value = entry->values.insert(value, metric);
  value->value = metric.value;
  entry->acceptance = std::ssize(acceptances);
}

Json Reference::json() const {
  Json list = Json::array();
  for (const Entry& entry : entries) {
    Json values = Json::object();
    for (const auto& [name, value] : entry.values) values.set(name, value);
    Json item = Json::object({{"case", entry.id.case_name},
                              {"scheme", entry.id.scheme},
                              {"n", entry.id.size_text()},
                              {"set", settings_json(entry.id.changes)},
                              {"values", values},
                              {"acceptance", entry.acceptance}});
    if (!entry.id.case_digest.empty()) item.set("from_file", true);
    list.push(item);
  }
  Json file = Json::object({{"format", kReferenceFormat}});
  if (built_in_cases) file.set("built_in_cases", true);
  return file.set("acceptances", Json::array_of(acceptances)).set("entries", list);
}

fs::path regression_file(const fs::path& reference_folder, const std::string& suite) {
  return reference_folder / "regression" / (suite + ".json");
}

fs::path built_in_reference(const fs::path& hint) {
  const fs::path program_folder = program_path().parent_path();
  const std::array<fs::path, 5> candidates{
      hint, (program_folder / build_info::installed_reference).lexically_normal(),
      build_info::source_reference, program_folder / "share/mhdbench/reference",
      build_info::built_reference};
  for (const fs::path& folder : candidates) {
    std::error_code unreadable;
    if (!folder.empty() && fs::is_directory(folder, unreadable)) return folder;
  }
  throw InputError(fmt::format(
      "cannot find the references, which belong in {}; name their folder with --reference",
      candidates[1].string()));
}

std::vector<fs::path> json_files(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code missing;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, missing)) {
    // Editors and macOS leave hidden companions beside a file.
    if (entry.path().extension() == ".json" && !entry.path().filename().string().starts_with('.')) {
      files.push_back(entry.path());
    }
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace mhdbench
