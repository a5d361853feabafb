#pragma once

#include "cases/series.hpp"

namespace mhdbench {

/// Metrics, and for each that is left out or may mislead, the reason.
struct MeasuredMetrics {
  Metrics metrics;
  std::vector<std::string> doubts;
};

/// How a column of the series grows over a window of time.
struct Growth {
  enum class Kind : std::uint8_t {
    kRate,           ///< The slope of its logarithm.
    kAmplification,  ///< Its last value over its first.
  };

  std::string name;
  Kind kind;
  std::string column;
  double from;
  double to;

  /// The name of the metric that says how far the column is from the fitted exponential.
  [[nodiscard]] std::string misfit_name() const { return name + "_misfit"; }

  /// Measures the growth from the rows within the window. A rate is fitted by least squares.
  void measure_in(const Series& series, MeasuredMetrics& found) const;
  /// Measures the growth from the column's values at the two ends of the window alone.
  void measure_between(double first, double last, MeasuredMetrics& found) const;
};

}  // namespace mhdbench
