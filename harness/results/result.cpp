#include "harness/results/result.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "harness/input/settings.hpp"
#include "harness/results/series_file.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

std::optional<double> number_in(const Json& object, std::string_view name) {
  const Json* member = object.find(name);
  return member != nullptr && !member->is_null() ? std::optional(member->real()) : std::nullopt;
}

void collect(const fs::path& folder, std::vector<Result>& results) {
  if (fs::exists(folder / kResultFile)) {
    if (Result result = Result::read(folder); result.status != kStoppedEarly) {
      results.push_back(std::move(result));
    }
  }
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.is_directory() && !entry.is_symlink() &&
        entry.path().filename() != kSupersededFolder) {
      collect(entry.path(), results);
    }
  }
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
  Result result = from(Json::read(folder / kResultFile));
  result.folder = folder;
  return result;
}

Result Result::from(Json document) {
  Result result{.document = std::move(document)};
  const Json& json = result.document;
  json.check_format(kResultFormat);
  result.status = json["status"].text();
  result.id.case_name = json["config"]["case"].text();
  result.id.scheme = json["config"]["scheme"].text();
  result.id.cells = read_cells(json["config"]["n"]);
  for (const Json& name : json["changed"].list()) {
    result.id.changes.push_back({name.text(), json["config"][name.text()].value()});
  }
  for (const std::string& name : json["metrics"].keys()) {
    result.metrics.push_back({name, json["metrics"][name].real_or_nan()});
  }
  return result;
}

bool Result::has_cell_field() const {
  return is_scored() && document["scored"]["b"].text() == "cells";
}

std::string Result::remark() const {
  if (has_cell_field()) return "another code; b against volume averages";
  if (is_scored()) return "another code";
  return reused ? "reused" : "";
}

std::optional<double> Result::metric(std::string_view name) const {
  const auto found = std::ranges::find(metrics, name, &Metric::name);
  return found == metrics.end() ? std::nullopt : std::optional(found->value);
}

std::optional<double> Result::cost(std::string_view name) const {
  return number_in(document["cost"], name);
}

std::optional<double> Result::parameter(std::string_view name) const {
  return number_in(document["config"], name);
}

std::string Result::provenance(std::string_view name) const {
  return document["provenance"][name].text();
}

std::optional<Series> Result::data(std::string_view name) const {
  const fs::path path = folder / fmt::format("{}.json", name);
  return fs::exists(path) ? std::optional(read_series(Json::read(path))) : std::nullopt;
}

std::vector<Result> read_results(const fs::path& folder) {
  std::vector<Result> results;
  if (!fs::is_directory(folder)) {
    throw InputError(fmt::format("{} is not a folder", folder.string()));
  }
  collect(folder, results);
  if (results.empty()) {
    throw InputError(fmt::format(
        "{} holds no finished run; name a folder that run, converge, cost or verify wrote",
        folder.string()));
  }
  std::ranges::sort(results, {}, [](const Result& result) {
    const RunId& id = result.id;
    return std::tuple{rank_of(cases(), id.case_name), id.settings_text(),
                      rank_of(schemes(), id.scheme), product(id.cells), result.folder};
  });
  return results;
}

Json metrics_json(const Metrics& metrics) {
  Json object = Json::object();
  for (const auto& [name, value] : metrics) object.set(name, value);
  return object;
}

double order_between(const Index3& coarse, double coarse_error, const Index3& fine,
                     double fine_error) {
  const double refinement =
      static_cast<double>(product(fine)) / static_cast<double>(product(coarse));
  return 3 * std::log(coarse_error / fine_error) / std::log(refinement);
}

}  // namespace mhdbench
