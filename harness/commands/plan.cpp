#include "harness/commands/plan.hpp"

#include <fmt/format.h>

#include <map>

#include "harness/output/messages.hpp"
#include "harness/run/estimate.hpp"
#include "harness/system/chosen_device.hpp"

namespace mhdbench {

void show_plan(const Context& context, const Selection& selection) {
  const bool on_gpu = chosen_device() == Device::kGpu;
  Table table{
      .name = "plan",
      .title = "Runs of suite " + selection.suite.name,
      .columns = {"run", "ranks", "time", on_gpu ? "GPU-seconds" : "core-seconds", "MiB",
                  "command"},
      .note = fmt::format(
          "Nothing was run. Times are estimates from one step on a smaller grid on this {}, "
          "without the start of each run.",
          on_gpu ? "GPU" : "CPU")};
  Estimator estimate;
  double seconds = 0;
  double bytes = 0;
  for (const auto* runs : {&selection.runs, &selection.timed_runs}) {
    const std::vector<Occasion> occasions = runs == &selection.runs
                                                ? selection.sweep().occasions(*runs)
                                                : std::vector(runs->size(), Occasion::kInTurn);
    for (std::size_t i = 0; i < runs->size(); ++i) {
      const Configuration& run = (*runs)[i];
      const int ranks = selection.runner->ranks_for(run, occasions[i]);
      const Estimate cost = estimate(run, ranks);
      const int jobs = occasions[i] == Occasion::kSideBySide ? selection.runner->jobs() : 1;
      // Jobs on one GPU take turns.
      seconds += cost.seconds / ranks / (on_gpu ? 1 : jobs);
      bytes = std::max(bytes, cost.bytes);
      table.rows.push_back({RunId(run).name(), number_cell(ranks, "g"),
                            duration_text(cost.seconds / ranks), number_cell(cost.seconds, ".1f"),
                            number_cell(cost.bytes / (1 << 20), ".0f"), RunId(run).command()});
    }
  }
  context.show({table},
               Json::object({{"format", 1},
                             {"suite", selection.suite.name},
                             {"runs", table.rows.size()},
                             {"seconds", seconds},
                             {"bytes", bytes}}),
               fmt::format("{} runs, about {}; the largest needs {:.0f} MiB", table.rows.size(),
                           duration_text(seconds), bytes / (1 << 20)));
}

void show_plan_of_code(const Context& context, const Selection& selection) {
  Table table{.name = "plan",
              .title = "Runs of suite " + selection.suite.name,
              .columns = {"run", "command", "not run because"},
              .note = "Nothing was run. The time of another code cannot be estimated."};
  std::set<Index3> grids;
  std::map<std::string, int> runs_of_case;
  for (const Configuration& run : selection.runs) {
    const Outcome planned = planned_outcome(*selection.runner, run);
    if (context.json || planned.obstacle.empty())
      table.rows.push_back({planned.id.name(), planned.command, planned.obstacle});
    if (!planned.obstacle.empty()) continue;
    grids.insert(run.cells);
    ++runs_of_case[planned.id.case_name];
  }
  table.drop_empty_columns();
  Json list = Json::array();
  std::string line = "The code takes these runs of each case:";
  for (const auto& [name, runs] : runs_of_case) line += fmt::format("\n{:5} {}", runs, name);
  line += fmt::format("\nThe code is given {} grids:", grids.size());
  for (const Index3& cells : grids) {
    list.push(Json::array_of(cells));
    line += fmt::format(" {}x{}x{}", cells[kX], cells[kY], cells[kZ]);
  }
  context.show({table},
               Json::object({{"format", 1},
                             {"suite", selection.suite.name},
                             {"runs", table.rows.size()},
                             {"grids", list}}),
               line);
}

}  // namespace mhdbench
