#pragma once

#include <algorithm>

#include "harness/results/result.hpp"

namespace mhdbench {

/// Results of one case that differ only in scheme and grid: the stuff of one table.
struct Study {
  std::string name;   ///< Safe for a file.
  std::string title;  ///< The case and its settings.
  std::vector<const Result*> results;

  /// Runs of equal scheme, in their order.
  [[nodiscard]] std::vector<std::vector<const Result*>> by_scheme() const;
  [[nodiscard]] bool has(std::string_view metric) const {
    return results.front()->metric(metric).has_value();
  }
  /// Whether any of its runs was cut short, as to time it. Their errors are then not comparable.
  [[nodiscard]] bool is_timing() const {
    return std::ranges::count(results, Status::kReachedMaxSteps, &Result::status) > 0;
  }
  /// The axis along which its grids differ most; x if they agree in that.
  [[nodiscard]] Axis refined_axis() const;
};

/// Of two results of the same run, the first counts. The studies point into `results`.
std::vector<Study> studies_of(const std::vector<Result>& results);

}  // namespace mhdbench
