#include "harness/commands/budget.hpp"

#include <fmt/format.h>

#include "harness/exit_code.hpp"
#include "harness/output/messages.hpp"
#include "harness/output/ordering.hpp"
#include "harness/run/estimate.hpp"

namespace mhdbench {
namespace {

struct MissingRun {
  std::size_t index;  ///< The run's place in Selection::runs.
  double seconds;
};

std::optional<Result> finished_result(const RunId& id, const std::filesystem::path& folder) {
  try {
    Result result = Result::read(folder / id.name());
    result.reused = true;
    if (result.id == id && result.is_complete() && !result.is_altered()) return result;
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Fills in the outcomes of the runs that are finished, or too large for this machine. Returns the
/// others, the cheapest first.
std::vector<MissingRun> take_stock(const Selection& selection, BudgetedRuns& stock) {
  const Runner& runner = *selection.runner;
  Estimator estimate;
  std::vector<MissingRun> missing;
  for (const Configuration& run : selection.runs) {
    Outcome& outcome = stock.outcomes.emplace_back(planned_outcome(runner, run));
    outcome.result = finished_result(outcome.id, selection.folder);
    if (outcome.result) {
      if (outcome.result->provenance.build != runner.provenance().build) ++stock.of_other_builds;
      continue;
    }
    try {
      runner.check(run, Occasion::kInTurn);
    } catch (const TooLarge& error) {
      outcome.obstacle = error.what();
      continue;
    }
    const int ranks = runner.ranks_for(run, Occasion::kInTurn);
    missing.push_back({stock.outcomes.size() - 1, estimate(run, ranks).seconds / ranks});
  }
  sort_stably(missing, std::less{}, [](const MissingRun& run) { return run.seconds; });
  return missing;
}

}  // namespace

std::string BudgetedRuns::remarks() const {
  std::string text;
  if (of_other_builds > 0) {
    text += fmt::format("{} of the runs were made by other builds, and say nothing of this one.\n",
                        of_other_builds);
  }
  if (left > 0) {
    text += fmt::format(
        "Runs left: {}, which take up to about {}. The same command goes on with them.\n", left,
        duration_text(seconds_left));
  }
  return text;
}

BudgetedRuns run_within_budget(const Selection& selection) {
  const Runner& runner = *selection.runner;
  BudgetedRuns runs;
  bool first = true;
  for (const auto [index, seconds] : take_stock(selection, runs)) {
    Outcome& outcome = runs.outcomes[index];
    try {
      if (runs.left == 0 && (first || seconds <= runner.seconds_left())) {
        first = false;
        outcome = selection.sweep().run({selection.runs[index]}).front();
        continue;
      }
    } catch (const Stopped& stop) {
      if (stop_requested()) throw;
      notice(stop.what());
    }
    outcome.obstacle = "the budget of time is spent";
    ++runs.left;
    runs.seconds_left += seconds;
  }
  return runs;
}

}  // namespace mhdbench
