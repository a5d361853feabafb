// Tables that suit any case.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/report/tables.hpp"

namespace mhdbench {
namespace {

void add_once(std::vector<std::string>& list, const std::string& item) {
  if (std::ranges::count(list, item) == 0) list.push_back(item);
}

}  // namespace

bool is_error_of_one_variable(std::string_view metric) {
  return std::ranges::any_of(std::array{"l1_", "l2_", "max_"},
                             [&](const char* norm) { return metric.starts_with(norm); }) &&
         std::ranges::any_of(std::array{"_density", "_energy", "_x", "_y", "_z"},
                             [&](const char* variable) { return metric.ends_with(variable); }) &&
         (metric.find("_error_") != metric.npos || metric.find("_change_") != metric.npos);
}

Table metrics_table(const CaseGroup& group, bool per_variable) {
  Table table{.name = (per_variable ? "errors-" : "metrics-") + group.name,
              .title = (per_variable ? "Errors of each variable: " : "Metrics: ") + group.title,
              .columns = group.varied};
  table.columns.insert(table.columns.end(), {"scheme", "resolution"});
  table.keys = table.columns.size();
  std::vector<std::string> names;
  for (const Result* run : group.results) {
    for (const Metric& metric : run->metrics) {
      if (is_error_of_one_variable(metric.name) == per_variable) add_once(names, metric.name);
    }
  }
  if (names.empty()) return table;
  table.columns.insert(table.columns.end(), names.begin(), names.end());
  table.columns.emplace_back("remark");
  for (const Result* run : group.results) {
    Table::Row& row = table.rows.emplace_back();
    for (const std::string& name : group.varied) row.push_back(setting_cell(*run, name));
    row.insert(row.end(), {run->id.scheme, run->id.grid_text()});
    for (const std::string& name : names)
      row.push_back(number_cell(run->metric(name), name == "time" ? ".6g" : ".4e"));
    row.emplace_back(run->remark());
  }
  table.drop_empty_columns();
  RunId shared = group.results.front()->id;
  std::erase_if(shared.changes, [&](const Setting& setting) {
    return std::ranges::count(group.varied, setting.name) > 0;
  });
  if (!shared.settings_text().empty()) table.note = "All have " + shared.settings_text() + ".";
  return table;
}

Table overview_table(const std::vector<CaseGroup>& groups) {
  Table table{.name = "overview",
              .title = "Finished runs",
              .columns = {"case", "runs", "schemes", "grids", "varied"}};
  for (const CaseGroup& group : groups) {
    std::vector<std::string> names;
    for (const Result* run : group.results) add_once(names, run->id.scheme);
    const auto [coarsest, finest] = std::ranges::minmax(
        group.results, {}, [](const Result* run) { return product(run->id.cells); });
    const std::string upwards =
        finest->id.cells == coarsest->id.cells ? "" : " to " + finest->id.grid_text();
    table.rows.push_back({group.title, number_cell(static_cast<double>(group.results.size()), "g"),
                          fmt::format("{}", fmt::join(names, ", ")),
                          coarsest->id.grid_text() + upwards,
                          fmt::format("{}", fmt::join(group.varied, ", "))});
  }
  table.drop_empty_columns();
  return table;
}

}  // namespace mhdbench
