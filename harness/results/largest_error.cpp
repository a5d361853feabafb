#include "harness/results/largest_error.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace mhdbench {
namespace {

constexpr std::ptrdiff_t kNearRows = 3;

bool is_coordinate(const Series::Column& column) {
  return column.name == "x" || column.name == "y" || column.name == "z";
}

/// Waves carry the error of a wrong ghost cell far into the box, so its peak may lie anywhere. But
/// the kink that feeds them stays at the seam. There the second difference of the error must be at
/// its largest, and further above its mean elsewhere than that of a sine or of noise.
bool has_rough_seam(const Series& map, const std::vector<double>& places, std::ptrdiff_t count) {
  constexpr double kContrast = 4;
  if (count < 5 * kNearRows) return false;
  const auto stride = std::ranges::adjacent_find(places, std::not_equal_to{}) - places.begin() + 1;
  std::vector<double> roughness(count);
  for (const Series::Column& variable : map_variables(map)) {
    const std::vector<double>& errors = variable.values;
    for (std::ptrdiff_t row = 0; row < std::ssize(errors); ++row) {
      const std::ptrdiff_t i = row / stride % count;
      const auto beside = [&](std::ptrdiff_t step) {
        return errors.at(row + ((i + count + step) % count - i) * stride);
      };
      roughness[i] = std::max(roughness[i], std::abs(beside(-1) - 2 * beside(0) + beside(1)));
    }
  }
  const std::span inner = std::span(roughness).subspan(kNearRows, count - 2 * kNearRows);
  const double peak = std::ranges::max(roughness);
  const double mean = std::reduce(inner.begin(), inner.end()) / static_cast<double>(inner.size());
  return peak > std::ranges::max(inner) && peak > kContrast * mean;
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
    const Axis axis = kAxes[column->name.front() - 'x'];
    const std::set<double> places(column->values.begin(), column->values.end());
    const auto before = std::distance(places.begin(), places.find(column->values[row]));
    largest.position.emplace_back(axis, column->values[row]);
    if (std::min(before, std::ssize(places) - 1 - before) < kNearRows)
      largest.near_ends.push_back(axis);
    if (has_rough_seam(map, column->values, std::ssize(places)))
      largest.rough_seams.push_back(axis);
  }
  return largest;
}

}  // namespace mhdbench
