#pragma once

#include "harness/commands/selection.hpp"

namespace mhdbench {

/// What `verify --budget` has of a selection's runs.
struct BudgetedRuns {
  std::vector<Outcome> outcomes;  ///< A run that is still missing has an obstacle.
  std::size_t left = 0;           ///< The missing runs that a later command can make.
  double seconds_left = 0;        ///< Their estimated time.
  std::size_t of_other_builds = 0;

  /// What the verdict must add about the runs that are left, and those of other builds.
  [[nodiscard]] std::string remarks() const;
};

/// Makes the missing runs, the cheapest first, while they fit the runner's limit of time. If the
/// cheapest does not fit, it is begun all the same, and a later command goes on from its
/// checkpoint. A finished run of any build is not missing.
BudgetedRuns run_within_budget(const Selection& selection);

}  // namespace mhdbench
