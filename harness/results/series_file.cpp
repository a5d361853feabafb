#include "harness/results/series_file.hpp"

#include <fmt/format.h>

#include "harness/output/table.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {

namespace {

constexpr std::int64_t kSeriesFormat = 1;

}  // namespace

Json series_json(const Series& series) {
  Json columns = Json::object();
  for (const auto& [name, values] : series.columns) columns.set(name, Json::array_of(values));
  return Json::object({{"format", kSeriesFormat}, {"columns", columns}});
}

Series read_series(const Json& json) {
  json.check_format(kSeriesFormat);
  Series series;
  const Json& columns = json["columns"];
  for (const std::string& name : columns.keys()) {
    series.columns.push_back({name, columns[name].reals()});
    if (series.columns.back().values.size() != series.rows()) {
      columns[name].fail("the columns differ in length");
    }
  }
  return series;
}

void write_series(const Series& series, const std::filesystem::path& folder,
                  std::string_view name) {
  Table table{.rows = std::vector<Table::Row>(series.rows())};
  for (const auto& [column, values] : series.columns) {
    table.columns.push_back(column);
    for (std::size_t row = 0; row < values.size(); ++row) {
      table.rows[row].emplace_back("", values[row]);
    }
  }
  write_file(folder / fmt::format("{}.json", name), series_json(series).dump());
  write_file(folder / fmt::format("{}.csv", name), as_csv(table));
}

}  // namespace mhdbench
