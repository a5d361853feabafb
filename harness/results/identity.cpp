#include "harness/results/identity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "harness/input/numbers.hpp"
#include "harness/output/quoting.hpp"
#include "solver/digest.hpp"

namespace mhdbench {
namespace {

std::string assignment(const Setting& setting) {
  return setting.name + "=" + to_text(setting.value);
}

bool is_output(std::string_view parameter) {
  return parameter == "spectra" || parameter == "slice" || parameter == "snapshot_interval" ||
         parameter.starts_with("checkpoint_");
}

}  // namespace

bool may_change_on_resume(std::string_view parameter) {
  // Spectra that began late would not be the average that they claim to be.
  return parameter == "t_end" || parameter == "max_steps" ||
         (is_output(parameter) && parameter != "spectra");
}

bool defines_the_problem(std::string_view parameter) {
  constexpr std::array<std::string_view, 9> kOfTheSolver{
      "reconstruction", "flux",      "integrator",      "cfl",         "weno_power",
      "weno_epsilon",   "max_steps", "series_interval", "average_from"};
  return !is_output(parameter) && std::ranges::count(kOfTheSolver, parameter) == 0;
}

RunId::RunId(const Configuration& configuration)
    : case_name(configuration.definition->name),
      scheme(configuration.scheme->name),
      cells(configuration.cells),
      changes(configuration.changes) {}

RunId RunId::essential() const {
  RunId id = *this;
  std::erase_if(id.changes, [](const Setting& setting) { return is_output(setting.name); });
  return id;
}

std::string RunId::name() const {
  return safe_file_name(
      fmt::format("{}-{}-{}{}", case_name, scheme, cells_text(cells), settings_suffix()));
}

std::string RunId::settings_suffix() const {
  std::string suffix;
  for (const Setting& setting : changes) suffix += "-" + assignment(setting);
  constexpr std::size_t kLongest = 80;
  constexpr std::size_t kDigestDigits = 12;
  return suffix.size() > kLongest ? "-" + digest_of(suffix).substr(0, kDigestDigits) : suffix;
}

std::string RunId::settings_text() const {
  std::string text;
  for (const Setting& setting : essential().changes) {
    text += (text.empty() ? "" : " ") + assignment(setting);
  }
  return text;
}

std::string RunId::grid_text() const {
  const std::string text = cells_text(cells);
  return text.find('x') == std::string::npos ? text + "³" : text;
}

std::string RunId::command() const {
  std::string text = fmt::format("mhdbench run {} --scheme {} -n {}", shell_quoted(case_name),
                                 shell_quoted(scheme), cells_text(cells));
  for (const Setting& setting : changes) text += " --set " + shell_quoted(assignment(setting));
  return text;
}

}  // namespace mhdbench
