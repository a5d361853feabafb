#pragma once

#include "harness/output/table.hpp"
#include "harness/report/study.hpp"
#include "harness/verify/reference.hpp"

/// The paper's tables from our results. Its own figures stand only in columns named for it.
namespace mhdbench {

/// Error, order of convergence and energy loss, scheme by scheme.
Table convergence_table(const Study& study, const Reference& paper);

/// The paper's cost of a scheme relative to S2, which it measured on its own grid.
std::optional<double> paper_cost(const Reference& paper, const std::string& scheme,
                                 std::string_view name);
/// Step duration and cost to a fixed time, relative to S2 or else to the first scheme.
Table cost_table(const Study& study, const Reference& paper);
/// The share of each phase in the time of a step.
Table profile_table(const Study& study);
/// No rows if the case has no error.
Table work_precision_table(const Study& study);
/// For each scored result among `entrants`, the cheapest of the rivals that reaches its error.
Table time_to_accuracy_table(const std::vector<Result>& entrants,
                             const std::vector<Result>& rivals);

/// The turnover time of a forced run, if it is known.
std::optional<double> turnover_time_of(const Result& run);
/// The time averages of all forced runs.
Table turbulence_table(const std::vector<Result>& results, const Reference& paper);

/// Whether a metric is one of the three norms for a single stored variable.
bool is_error_of_one_variable(std::string_view metric);
/// The metrics of each run: those norms if `per_variable`, else all others.
Table metrics_table(const CaseGroup& group, bool per_variable = false);
/// What was run, case by case.
Table overview_table(const std::vector<CaseGroup>& groups);

/// For the ideal linear waves along an axis: each scheme's numerical viscosity and resistivity, its
/// error of speed, and the cells that it needs for an error of 1 %.
Table wave_table(const std::vector<Result>& results);

/// The tables of accuracy that these results allow.
std::vector<Table> accuracy_tables(const std::vector<Result>& results, const Reference& paper);

}  // namespace mhdbench
