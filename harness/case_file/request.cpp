#include "harness/case_file/request.hpp"

#include <algorithm>

#include "harness/input/numbers.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

Value read_value(const Parameter& parameter, const Json& json) {
  if (std::holds_alternative<bool>(parameter.fallback)) return json.flag();
  if (std::holds_alternative<std::int64_t>(parameter.fallback)) return json.integer();
  if (std::holds_alternative<double>(parameter.fallback)) return json.real();
  if (!parameter.is_path || json.text().empty()) return json.text();
  return std::filesystem::absolute(json.path()).lexically_normal().string();
}

}  // namespace

std::vector<Setting> read_settings(const CaseDefinition& definition, const Json& object,
                                   const std::vector<std::string>& skipped) {
  std::vector<std::string> known;
  known.reserve(definition.parameters.size() + skipped.size());
  for (const Parameter& parameter : definition.parameters) known.push_back(parameter.name);
  known.insert(known.end(), skipped.begin(), skipped.end());

  std::vector<Setting> settings;
  for (const std::string& key : object.keys()) {
    object[key].blame([&] {
      const std::size_t index = find_name(known, key, definition.name + " parameter");
      if (index >= definition.parameters.size()) return;
      const Parameter& parameter = definition.parameters[index];
      settings.push_back({parameter.name, parameter.checked(read_value(parameter, object[key]))});
    });
  }
  return settings;
}

Json settings_json(const std::vector<Setting>& settings) {
  Json object = Json::object();
  for (const auto& [name, value] : settings) object.set(name, value);
  return object;
}

bool is_request_key(std::string_view key) {
  return std::ranges::count(kRequestKeys, folded_name(key)) > 0;
}

Index3 read_cells(const Json& size, const Index3& proportions) {
  std::string text;
  for (const Json& side : size.list()) text += (text.empty() ? "" : "x") + side.text();
  return size.blame([&] { return parse_cells(text, proportions); });
}

}  // namespace mhdbench
