#include "harness/case_file/catalogue.hpp"

#include <algorithm>
#include <map>

#include "harness/case_file/formula_case.hpp"
#include "harness/case_file/snapshot_case.hpp"
#include "harness/input/text.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

bool is_registered(std::string_view name) {
  return case_named(name) != nullptr ||
         std::ranges::any_of(cases(), [&](const CaseDefinition& entry) {
           return folded_name(entry.name) == folded_name(name);
         });
}

bool is_from_file(std::string_view name) { return folded_name(name) == folded_name(kFromFile); }

/// Caches the definitions, so that files with equal contents give the same object.
const CaseDefinition& defined_by(const Json& content, const fs::path& path, bool snapshot) {
  static std::map<std::string, CaseDefinition> defined;
  const std::string text = content.dump();
  if (const auto known = defined.find(text); known != defined.end()) return known->second;
  CaseDefinition definition = snapshot ? snapshot_case(content) : formula_case(content);
  if (!snapshot) definition.name = name_for_file_case(definition.name);
  definition.source = {text, path.string()};
  return defined.emplace(text, std::move(definition)).first->second;
}

const CaseDefinition& read_case_file(const Json& name) {
  const fs::path path = name.path();
  Json content = Json::parse(name.blame([&] { return read_text_file(path); }), path.string());
  if (content.find("name") == nullptr) content.set("name", valid_utf8(path.stem().string()));
  constexpr std::size_t kLongestName = 80;
  if (const std::string own = content["name"].text(); own.empty() || own.size() > kLongestName)
    content["name"].fail("give the case a name of 1 to 80 characters");
  return defined_by(content, path, false);
}

/// Caches the descriptions, since a sweep asks once for each run and the snapshot may be large.
const CaseDefinition& read_snapshot_case(const Json& file) {
  static std::map<fs::path, Json> described;
  if (file.text().empty()) return unbound_snapshot_case();
  const fs::path path = fs::absolute(file.path()).lexically_normal();
  if (!described.contains(path))
    described.emplace(path, file.blame([&] { return describe_snapshot(path); }));
  return defined_by(described.at(path), {}, true);
}

}  // namespace

std::string name_for_file_case(const std::string& name) {
  return is_registered(name) || is_from_file(name) ? name + ".json" : name;
}

const CaseDefinition& read_case(const Json& request, bool built_in) {
  const Json& name = request["case"];
  if (const Json* content = request.find(kCaseFileKey))
    return defined_by(*content, {}, is_from_file(name.text()));
  if (!is_registered(name.text())) {
    const Json* file = request.find("file");
    if (is_from_file(name.text()))
      return file != nullptr ? read_snapshot_case(*file) : unbound_snapshot_case();
    const fs::path typed = name.text();
    std::error_code absent;
    if (typed.has_extension() || typed.has_parent_path() ||
        fs::is_regular_file(name.path(), absent))
      return read_case_file(name);
  }
  return name.blame([&]() -> const CaseDefinition& {
    return built_in ? find_built_in_case(name.text()) : find_case(name.text());
  });
}

}  // namespace mhdbench
