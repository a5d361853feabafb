#include "harness/results/result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <set>

#include "cases/support/energy_flux.hpp"
#include "harness/config/settings.hpp"
#include "harness/input/text.hpp"
#include "harness/output/messages.hpp"
#include "harness/results/series_file.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

void collect(const fs::path& folder, FolderContent& content) {
  std::optional<Result> result;
  if (fs::exists(folder / kResultFile)) result = Result::read(folder);
  if (fs::exists(folder / kErrorFile) && fs::exists(folder / kConfigFile)) {
    std::ifstream cause(folder / kErrorFile);
    const std::string text(std::istreambuf_iterator<char>(cause), {});
    content.unfinished.push_back({folder, true, std::string(trimmed(text))});
  } else if (result && !result->is_complete()) {
    content.unfinished.push_back(
        {folder, false,
         fmt::format("it was stopped at t = {:g}", result->metric("time").value_or(0))});
  }
  if (result && result->is_complete()) {
    if (result->is_altered()) {
      notice(fmt::format("warning: {} was changed after its run, and does not match its checksum",
                         (folder / kResultFile).string()));
    }
    content.results.push_back(std::move(*result));
  }
  if (fs::exists(folder / kVerdictFile) || fs::is_directory(folder / kVerdictsFolder))
    content.verdicts.push_back(folder / kVerdictFile);
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.is_directory() && !entry.is_symlink() &&
        entry.path().filename() != kSupersededFolder) {
      collect(entry.path(), content);
    }
  }
}

/// Nothing if this program lacks the case.
std::optional<Value> default_energy_flux(const RunId& id, const Json& config) {
  const Json* file = config.find(kCaseFileKey);
  if (file == nullptr) {
    const Parameter& declared = declaration_of(id.case_name, kEnergyFlux);
    return declared.name.empty() ? std::nullopt : std::optional(declared.fallback);
  }
  const Json* set = file->find("set");
  const bool paper = set != nullptr && folded_name(set->text_or_empty(kEnergyFlux)) == "paper";
  return paper ? "paper" : "complete";
}

/// The default of energy_flux was once `paper`. So whether a stored run has changed it follows from
/// its value, and not from the list of its changes.
void restate_energy_flux(RunId& id, const Json& config) {
  const Json* stored = config.find(kEnergyFlux);
  const std::optional<Value> usual = default_energy_flux(id, config);
  if (stored == nullptr || !usual) return;
  Parameters gas;
  for (const char* name : {"eos", "magnetic", "viscosity", "resistivity"}) {
    if (const Json* value = config.find(name)) gas.add({name, value->value()});
  }
  const Setting flux{kEnergyFlux, stored->value()};
  std::erase(id.changes, flux);
  if (flux.value == *usual || is_idle_paper_flux(flux, gas)) return;
  const auto place_of = [&](const Setting& setting) {
    return std::ranges::find(config.keys(), setting.name);
  };
  id.changes.insert(
      std::ranges::find_if(id.changes,
                           [&](const Setting& other) { return place_of(other) > place_of(flux); }),
      flux);
}

InputError no_finished_run(const fs::path& folder) {
  return InputError{fmt::format(
      "{} holds no finished run; name a folder that run, converge, cost or verify wrote",
      folder.string())};
}

/// Built-in names come in their usual order, and others after them.
template <class Items>
auto rank_of(const Items& items, const std::string& name) {
  return std::pair{
      std::ranges::find_if(items, [&](const auto& item) { return item.name == name; }) -
          items.begin(),
      name};
}

}  // namespace

Result Result::read(const fs::path& folder) {
  Result result = from(Json::read(folder / kResultFile, Author::kProgram));
  result.folder = folder;
  return result;
}

Result Result::from(Json document) {
  Result result{.document = std::move(document)};
  const Json& json = result.document;
  json.check_format(kResultFormat);
  result.status = static_cast<Status>(std::ranges::find(kStatusNames, json["status"].text()) -
                                      kStatusNames.begin());
  result.id.case_name = json["config"]["case"].text();
  if (const Json* content = json["config"].find(kCaseFileKey)) {
    result.id.case_digest = case_digest_of(content->dump());
    if (const Json* name = content->find("name"))
      result.id.case_name = name_for_file_case(name->text());
  }
  result.id.scheme = json["config"]["scheme"].text();
  result.id.cells = read_cells(json["config"]["n"]);
  for (const Json& name : json["changed"].list()) {
    result.id.changes.push_back({name.text(), json["config"][name.text()].value()});
  }
  restate_energy_flux(result.id, json["config"]);
  result.metrics = read_metrics(json["metrics"]);
  result.state_hash = json.text_or_empty("state_hash");
  result.cost = Cost::read(json["cost"]);
  result.provenance = Provenance::read(json["provenance"]);
  if (const Json* scored = json.find("scored")) result.scored = Scored::read(*scored);
  return result;
}

bool Result::is_altered() const {
  const Json* checksum = document.find("checksum");
  return checksum != nullptr && checksum->dump() != Json(checksum_of(document)).dump();
}

bool Result::is_intact() const {
  return document.find("checksum") != nullptr && !is_altered() &&
         document["files"].dump() == data_digests(folder).dump();
}

bool Result::is_idle() const { return scored && scored->change && *scored->change <= round_off(); }

std::string Result::code() const {
  return scored && !is_foreign(id.scheme) ? id.scheme : code_of_scheme(id.scheme);
}

std::string Result::remark() const {
  if (is_altered()) return "changed after its run";
  if (!scored) return reused ? "reused" : "";
  const char* field = has_cell_field() ? "; b against volume averages" : "";
  return fmt::format("another code{}{}", has_points() ? "; point values" : field,
                     reused ? "; reused" : "");
}

std::optional<double> Result::metric(std::string_view name) const {
  const auto found = std::ranges::find(metrics, name, &Metric::name);
  return found == metrics.end() ? std::nullopt : std::optional(found->value);
}

std::optional<double> Result::measure(std::string_view name) const {
  const std::size_t dot = name.find('.');
  const std::size_t bracket = name.rfind('[');
  if (!name.ends_with(']') || bracket == std::string_view::npos || dot > bracket ||
      std::ranges::count(kDataFiles, name.substr(0, dot)) == 0) {
    return metric(name);
  }
  const std::string_view index = name.substr(bracket + 1, name.size() - bracket - 2);
  for (const auto& [column, values] : data(name.substr(0, dot)).value_or(Series{}).columns) {
    if (folded_name(column) != name.substr(dot + 1, bracket - dot - 1)) continue;
    std::size_t row = values.size() - 1;
    const auto [end, error] = std::from_chars(index.begin(), index.end(), row);
    const bool named = index == "last" || (error == std::errc{} && end == index.end());
    if (named && row < values.size()) return values[row];
  }
  return std::nullopt;
}

double Result::round_off() const {
  constexpr double kOfValuesNearOne = 1e-13;  // For a result that does not say.
  return number_in(document, "round_off").value_or(kOfValuesNearOne);
}

std::optional<double> Result::cost_named(std::string_view name) const {
  return number_in(document["cost"], name);
}

std::optional<double> Result::parameter(std::string_view name) const {
  return number_in(document["config"], name);
}

std::optional<Series> Result::data(std::string_view name) const {
  const fs::path path = folder / fmt::format("{}.json", name);
  if (!fs::exists(path)) return std::nullopt;
  try {
    return read_series(Json::read(path, Author::kProgram));
  } catch (const InputError& error) {
    notice(fmt::format("warning: this file is left out: {}", error.what()));
    return std::nullopt;
  }
}

std::vector<Result> read_results(const fs::path& folder) {
  FolderContent content = read_folder(folder);
  if (content.results.empty()) throw no_finished_run(folder);
  return std::move(content.results);
}

FolderContent read_folder(const fs::path& folder) {
  if (!fs::is_directory(folder)) {
    throw InputError(fmt::format("{} is not a folder", folder.string()));
  }
  FolderContent content;
  collect(folder, content);
  std::vector<Result>& results = content.results;
  if (results.empty() && std::ranges::none_of(content.unfinished, &UnfinishedRun::failed))
    throw no_finished_run(folder);
  std::ranges::sort(content.unfinished, {}, &UnfinishedRun::folder);
  std::ranges::sort(content.verdicts);
  const auto place_of = [&](std::size_t index) {
    const RunId& id = results[index].id;
    return std::tuple{rank_of(cases(), id.case_name), id.settings_text(),
                      rank_of(schemes(), id.scheme),  product(id.cells),
                      results[index].folder,          index};
  };
  std::set<decltype(place_of(0))> places;
  for (std::size_t index = 0; index < results.size(); ++index) places.insert(place_of(index));
  std::vector<Result> sorted;
  sorted.reserve(results.size());
  for (const auto& place : places) sorted.push_back(std::move(results[std::get<5>(place)]));
  results = std::move(sorted);
  return content;
}

}  // namespace mhdbench
