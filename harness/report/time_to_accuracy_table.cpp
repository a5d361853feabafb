#include <algorithm>

#include "harness/report/tables.hpp"

namespace mhdbench {
namespace {

struct Racer {
  const Result* run;
  double error;
  double seconds;
};

std::vector<Racer> racers_of(const std::vector<Result>& results) {
  std::vector<Racer> racers;
  for (const Result& run : results) {
    const auto error = run.metric("l2_error");
    const auto seconds = run.cost.core_seconds;
    if (run.status == Status::kFinished && run.may_be_ranked() && error && seconds)
      racers.push_back({&run, *error, *seconds});
  }
  return racers;
}

/// The cheapest rival that is at least as accurate; failing that, the most accurate.
Table::Row row_for(const Racer& entrant, const std::vector<Racer>& rivals) {
  const Racer best = std::ranges::min(rivals, {}, [&](const Racer& rival) {
    return std::pair{std::max(rival.error, entrant.error), rival.seconds};
  });
  return {entrant.run->id.name(),
          number_cell(entrant.error, ".3e"),
          number_cell(entrant.seconds, ".2f"),
          best.run->id.name(),
          number_cell(best.error, ".3e"),
          number_cell(best.seconds, ".2f"),
          best.error <= entrant.error ? number_cell(entrant.seconds / best.seconds, ".3g")
                                      : "error not reached",
          entrant.run->remark()};
}

}  // namespace

Table time_to_accuracy_table(const std::vector<Result>& entrants,
                             const std::vector<Result>& rivals) {
  Table table{.name = "time-to-accuracy",
              .title = "Time to the accuracy of another code",
              .columns = {"scored run", "L2 error", "core-seconds", "cheapest run as accurate",
                          "its error", "its core-seconds", "times as fast", "remark"},
              .note =
                  "Our time is that of the steps. Another code's is that of its whole command, or "
                  "the one that was given to 'score'."};
  const std::vector<Racer> all = racers_of(rivals);
  for (const Racer& entrant : racers_of(entrants)) {
    if (!entrant.run->is_scored()) continue;
    std::vector<Racer> field = all;
    std::erase_if(field, [&](const Racer& rival) {
      return rival.run->id.scheme == entrant.run->id.scheme ||
             !rival.run->id.has_problem_of(entrant.run->id);
    });
    if (!field.empty()) table.rows.push_back(row_for(entrant, field));
  }
  return table;
}

}  // namespace mhdbench
