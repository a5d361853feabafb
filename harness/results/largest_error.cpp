#include "harness/results/largest_error.hpp"

#include <algorithm>
#include <set>

namespace mhdbench {
namespace {

bool is_coordinate(const Series::Column& column) {
  return column.name == "x" || column.name == "y" || column.name == "z";
}

}  // namespace

std::vector<const Series::Column*> map_coordinates(const Series& map) {
  std::vector<const Series::Column*> varying;
  for (const Series::Column& column : map.columns) {
    if (is_coordinate(column) && map.rows() > 0 && column.values.front() != column.values.back())
      varying.push_back(&column);
  }
  return varying;
}

std::span<const Series::Column> map_variables(const Series& map) {
  return {std::ranges::find_if_not(map.columns, is_coordinate), map.columns.end()};
}

std::optional<LargestError> largest_error_of(const Result& run) {
  const Series map = run.data(kErrorMap).value_or(Series{});
  LargestError largest;
  std::size_t row = 0;
  for (const auto& [name, values] : map_variables(map)) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (!(std::abs(values[i]) > std::abs(largest.value))) continue;
      largest = {name, values[i]};
      row = i;
    }
  }
  if (largest.variable.empty()) return std::nullopt;
  for (const Series::Column* column : map_coordinates(map)) {
    constexpr std::ptrdiff_t kNear = 3;
    const Axis axis = kAxes[column->name.front() - 'x'];
    const std::set<double> places(column->values.begin(), column->values.end());
    const auto before = std::distance(places.begin(), places.find(column->values[row]));
    largest.position.emplace_back(axis, column->values[row]);
    if (std::min(before, std::ssize(places) - 1 - before) < kNear)
      largest.near_ends.push_back(axis);
  }
  return largest;
}

}  // namespace mhdbench
