#include <algorithm>

#include "harness/report/tables.hpp"

namespace mhdbench {
namespace {

/// Runs with other weights or another integrator still solve the same problem.
bool same_problem(const Result& a, const Result& b) {
  const auto problem_of = [](const Result& run) {
    std::vector<Setting> changes = run.id.changes;
    std::erase_if(changes, [](const Setting& s) { return !defines_the_problem(s.name); });
    return std::pair{run.id.case_name, changes};
  };
  return problem_of(a) == problem_of(b);
}

struct Runner {
  const Result* run;
  double error;
  double seconds;
};

std::vector<Runner> runners_of(const std::vector<Result>& results) {
  std::vector<Runner> runners;
  for (const Result& run : results) {
    const auto error = run.metric("l2_error");
    const auto seconds = run.cost("core_seconds");
    if (run.status == kFinished && error && seconds) runners.push_back({&run, *error, *seconds});
  }
  return runners;
}

/// The cheapest rival that is at least as accurate; failing that, the most accurate.
Table::Row race(const Runner& entrant, const std::vector<Runner>& rivals) {
  const Runner best = std::ranges::min(rivals, {}, [&](const Runner& rival) {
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

Table race_table(const std::vector<Result>& entrants, const std::vector<Result>& rivals) {
  Table table{.name = "time-to-accuracy",
              .title = "Time to the accuracy of another code",
              .columns = {"scored run", "L2 error", "core-seconds", "cheapest run as accurate",
                          "its error", "its core-seconds", "times as fast", "remark"},
              .note = "The time of a scored run is the one that was given to 'score'."};
  const std::vector<Runner> all = runners_of(rivals);
  for (const Runner& entrant : runners_of(entrants)) {
    if (!entrant.run->is_scored()) continue;
    std::vector<Runner> field = all;
    std::erase_if(field, [&](const Runner& rival) {
      return rival.run->id.scheme == entrant.run->id.scheme ||
             !same_problem(*rival.run, *entrant.run);
    });
    if (!field.empty()) table.rows.push_back(race(entrant, field));
  }
  return table;
}

}  // namespace mhdbench
