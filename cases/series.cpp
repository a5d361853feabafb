#include "cases/series.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace mhdbench {

bool Series::has(std::string_view name) const {
  return std::ranges::count(columns, name, &Column::name) > 0;
}

const std::vector<double>& Series::operator[](std::string_view name) const {
  const auto found = std::ranges::find(columns, name, &Column::name);
  if (found == columns.end()) throw std::out_of_range("no column '" + std::string(name) + "'");
  return found->values;
}

void Series::add_row(const Metrics& row) {
  if (columns.empty()) {
    for (const Metric& metric : row) columns.push_back({metric.name, {}});
  }
  if (!std::ranges::equal(columns, row, {}, &Column::name, &Metric::name)) {
    throw std::invalid_argument("the columns of a time series changed during the run");
  }
  for (std::size_t i = 0; i < row.size(); ++i) columns[i].values.push_back(row[i].value);
}

Series Series::from(double time) const {
  const std::vector<double>& times = (*this)["time"];
  const auto skipped = std::ranges::lower_bound(times, time) - times.begin();
  Series later = *this;
  for (Column& column : later.columns) {
    column.values.erase(column.values.begin(), column.values.begin() + skipped);
  }
  return later;
}

double mean(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double quantile(std::vector<double> values, double fraction) {
  if (values.empty()) return std::numeric_limits<double>::quiet_NaN();
  std::ranges::sort(values);
  const double place = fraction * static_cast<double>(values.size() - 1);
  return std::lerp(values[static_cast<std::size_t>(place)],
                   values[static_cast<std::size_t>(std::ceil(place))], place - std::floor(place));
}

double batch_error(std::span<const double> values) {
  constexpr std::size_t kBatches = 8;
  const std::size_t length = values.size() / kBatches;
  const std::span<const double> used = values.last(kBatches * length);
  const double overall = mean(used);
  double scatter = 0;
  for (std::size_t batch = 0; batch < kBatches; ++batch) {
    scatter += std::pow(mean(used.subspan(batch * length, length)) - overall, 2);
  }
  return std::sqrt(scatter / (kBatches * (kBatches - 1)));
}

}  // namespace mhdbench
