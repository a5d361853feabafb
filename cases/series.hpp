#pragma once

#include <span>

#include "cases/metrics.hpp"

namespace mhdbench {

/// Named columns of equal length.
struct Series {
  struct Column {
    std::string name;
    std::vector<double> values;
  };

  std::vector<Column> columns;

  [[nodiscard]] std::size_t rows() const { return columns.empty() ? 0 : columns[0].values.size(); }
  [[nodiscard]] bool has(std::string_view name) const;
  /// Throws std::out_of_range if there is no such column.
  [[nodiscard]] const std::vector<double>& operator[](std::string_view name) const;

  /// Every row must have the names of the first.
  void add_row(const Metrics& row);
  /// The rows whose "time" is at least `time`.
  [[nodiscard]] Series from(double time) const;
};

double mean(std::span<const double> values);

/// The quantile, interpolated linearly between the sorted values; NaN if there are no values.
double quantile(std::vector<double> values, double fraction);

/// The standard error of the mean of at least 16 correlated samples, from the scatter of eight
/// consecutive batches. It is sound if a batch is longer than the correlation time.
double batch_error(std::span<const double> values);

}  // namespace mhdbench
