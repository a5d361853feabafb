#include "harness/results/identity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/support/common.hpp"
#include "harness/input/numbers.hpp"
#include "harness/output/quoting.hpp"
#include "solver/support/digest.hpp"

namespace mhdbench {
namespace {

constexpr std::size_t kDigestDigits = 12;

std::string assignment(const Setting& setting) {
  return setting.name + "=" + to_text(setting.value);
}

}  // namespace

const Parameter& declaration_of(std::string_view case_name, std::string_view parameter) {
  static const std::vector<Parameter> common = ParameterList().finish();
  static const Parameter unknown;
  const CaseDefinition* const definition = case_named(case_name);
  const auto& declared = definition != nullptr ? definition->parameters : common;
  const auto found = std::ranges::find(declared, parameter, &Parameter::name);
  return found != declared.end() ? *found : unknown;
}

RunId::RunId(const Configuration& configuration)
    : case_name(configuration.definition->name),
      scheme(configuration.scheme->name),
      cells(configuration.cells),
      changes(configuration.changes) {
  if (const auto& source = configuration.definition->source) {
    case_digest = case_digest_of(source->content);
    case_path = source->path;
  }
}

std::string code_of_scheme(const std::string& scheme) {
  const std::size_t slash = scheme.rfind('/');
  return slash != std::string::npos ? scheme.substr(0, slash) : "mhdbench";
}

std::string case_digest_of(std::string_view content) {
  return digest_of(content).substr(0, kDigestDigits);
}

std::string RunId::key() const {
  RunId id = essential();
  id.case_path.clear();
  return id.command() + case_digest;
}

RunId RunId::essential() const {
  RunId id = *this;
  std::erase_if(id.changes, [&](const Setting& setting) {
    return declaration_of(case_name, setting.name).role == Role::kOutput;
  });
  return id;
}

RunId RunId::problem() const {
  RunId id = *this;
  std::erase_if(id.changes, [&](const Setting& setting) {
    return declaration_of(case_name, setting.name).role != Role::kProblem;
  });
  return id;
}

bool RunId::has_problem_of(const RunId& other) const {
  return case_name == other.case_name && case_digest == other.case_digest &&
         dimensions() == other.dimensions() && problem().changes == other.problem().changes;
}

std::string RunId::name() const {
  return safe_file_name(
      fmt::format("{}-{}-{}{}", case_name, scheme, size_text(), settings_suffix()));
}

std::string RunId::settings_suffix() const {
  std::string suffix;
  for (const Setting& setting : changes) suffix += "-" + assignment(setting);
  constexpr std::size_t kLongest = 80;
  return suffix.size() > kLongest ? "-" + digest_of(suffix).substr(0, kDigestDigits) : suffix;
}

std::string RunId::settings_text() const {
  std::string text;
  for (const Setting& setting : essential().changes) {
    text += (text.empty() ? "" : " ") + assignment(setting);
  }
  return text;
}

std::string RunId::size_text() const {
  const CaseDefinition* const definition = case_named(case_name);
  return cells_text(cells, definition != nullptr ? definition->proportions : kCube);
}

std::string RunId::grid_text() const {
  const std::string text = cells_text(cells);
  return text.find('x') == std::string::npos ? text + "³" : text;
}

std::string RunId::command() const {
  // What one number stands for is the file's to say.
  const std::string size =
      case_digest.empty() ? size_text() : fmt::format("{}x{}x{}", cells[kX], cells[kY], cells[kZ]);
  std::string text = fmt::format("mhdbench run {} --scheme {} -n {}",
                                 shell_quoted(case_path.empty() ? case_name : case_path),
                                 shell_quoted(scheme), size);
  for (const Setting& setting : changes) text += " --set " + shell_quoted(assignment(setting));
  return text;
}

}  // namespace mhdbench
