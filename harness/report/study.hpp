#pragma once

#include <algorithm>

#include "harness/output/table.hpp"
#include "harness/results/result.hpp"

namespace mhdbench {

/// The error by which the runs of a case are compared.
struct Yardstick {
  std::string metric;
  std::string label;
};

/// Results of one case that differ only in scheme and grid. Each study makes one table.
struct Study {
  std::string name;   ///< Safe for a file.
  std::string title;  ///< The case and its settings.
  std::vector<const Result*> results;

  /// The runs of each scheme, from the coarsest grid to the finest.
  [[nodiscard]] std::vector<std::vector<const Result*>> by_scheme() const;
  [[nodiscard]] bool has(std::string_view metric) const {
    return results.front()->metric(metric).has_value();
  }
  [[nodiscard]] bool has_shocks() const { return has("least_density"); }
  /// With shocks, the yardstick is the density's L1 norm, since other norms hardly converge.
  [[nodiscard]] std::optional<Yardstick> yardstick() const;
  /// Whether a run ended at max_steps, as a timed one does. The errors are then not comparable.
  [[nodiscard]] bool is_timing() const {
    return std::ranges::count(results, Status::kReachedMaxSteps, &Result::status) > 0;
  }
  /// The axis along which its grids differ most; x if they agree in that.
  [[nodiscard]] Axis refined_axis() const;
};

/// Of two results of the same run, the first counts. The studies point into `results`. `shared`
/// keeps the settings in which the runs of one study agree.
std::vector<Study> studies_of(const std::vector<Result>& results,
                              RunId (RunId::*shared)() const = &RunId::essential);

/// All results of one case in one dimension, whatever their settings.
struct CaseGroup {
  std::string name;  ///< Safe for a file.
  std::string title;
  std::vector<const Result*> results;  ///< Each once, in the order of the varied settings.
  std::vector<std::string> varied;
};

/// The groups point into `results`.
std::vector<CaseGroup> case_groups_of(const std::vector<Result>& results);

/// The names of the essential settings in which the runs differ.
std::vector<std::string> varied_settings(const std::vector<const Result*>& runs);
/// The value of a parameter, whether it was set or not.
Table::Cell setting_cell(const Result& run, const std::string& name);

}  // namespace mhdbench
