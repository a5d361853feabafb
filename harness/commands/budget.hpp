#pragma once

#include "harness/commands/selection.hpp"

namespace mhdbench {

/// The state of a selection's runs after `verify --budget`.
struct BudgetedRuns {
  std::vector<Outcome> outcomes;  ///< A run that is still missing has an obstacle.
  std::size_t left = 0;           ///< The missing runs that a later command can make.
  double seconds_left = 0;        ///< The estimated time of those runs.
  std::size_t of_other_builds = 0;

  /// Returns the lines that the verdict adds about missing runs and about runs of other builds.
  [[nodiscard]] std::string remarks() const;
};

/// Makes the missing runs, the cheapest first, while they fit the runner's time limit. If the
/// cheapest does not fit, it is begun all the same, and a later command continues from its
/// checkpoint. A run counts as done whichever build finished it.
BudgetedRuns run_within_budget(const Selection& selection);

}  // namespace mhdbench
