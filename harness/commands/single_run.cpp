#include "harness/commands/single_run.hpp"

#include <fmt/format.h>

#include <iostream>
#include <set>

#include "harness/output/messages.hpp"
#include "harness/output/quoting.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// Without --out or --overwrite, creates and returns the first free folder of NAME, NAME-2 and so
/// on.
fs::path folder_for(const OutOption& out, bool overwrite, const RunId& id) {
  fs::path wanted = out.folder(id.name());
  if (!out.given.empty() || overwrite) return wanted;
  create_folder(wanted.parent_path());
  for (;;) {
    fs::path folder = free_name(wanted);
    std::error_code error;
    if (fs::create_directory(folder, error) || error) return folder;
  }
}

}  // namespace

void acquire(RunLock& lock) {
  constexpr double kShortWait = 2;
  constexpr double kTimeForCheckpoint = 120;
  RunLock::Obstacle obstacle = lock.acquire(kShortWait, kShortWait);
  if (obstacle == RunLock::Obstacle::kRanks) {
    notice("waiting for the ranks of an earlier command to end in " + lock.folder().string());
    obstacle = lock.acquire(0, kTimeForCheckpoint);
  }
  if (obstacle != RunLock::Obstacle::kNone) {
    throw InputError(
        fmt::format("another mhdbench is at work in {}; wait for it, or choose another folder",
                    lock.folder().string()));
  }
}

ClaimedFolder::ClaimedFolder(const OutOption& out, bool overwrite, const RunId& id,
                             const std::vector<fs::path>& inputs)
    : lock_(folder_for(out, overwrite, id)) {
  acquire(lock_);
  if (holds_run(path()) && !overwrite) {
    const bool resumable = fs::exists(path() / kConfigFile) && !holds_job(path());
    throw InputError(fmt::format(
        "{} holds files of a run already{}. Choose another --out, {}or replace it with --overwrite",
        path().string(), resumable ? ", such as config.json" : "",
        resumable ? "continue that run with 'mhdbench resume', " : ""));
  }
  for (const fs::path& input : inputs) {
    if (!is_file_of_run(input, path())) continue;
    throw InputError(input.string() +
                     " belongs to the run that --overwrite would remove; choose another --out");
  }
}

Result ClaimedFolder::fill(const std::function<Result()>& make) const {
  hold_replaced_run(path());
  try {
    Result result = make();
    discard_replaced_run(path());
    return result;
  } catch (const InputError&) {
    restore_replaced_run(path());
    throw;
  } catch (const std::exception&) {
    if (const fs::path place = place_of_replaced_run(path());
        fs::exists(place / kConfigFile) || fs::exists(place / kResultFile))
      notice("the earlier run is now in " + place.string());
    throw;
  }
}

std::vector<Table> metrics_tables(const Result& result) {
  const RunId& id = result.id;
  Table metrics{.title = fmt::format("{} {} {} {}", id.case_name, id.scheme, id.grid_text(),
                                     id.settings_text()),
                .columns = {"metric", "value"}};
  Table errors{.title = "Errors of each variable", .columns = {"variable", "L1", "L2", "maximum"}};
  std::set<std::string> shown;
  constexpr std::string_view kFirstNorm = "l1_error_";
  for (const Metric& metric : result.metrics) {
    if (!metric.name.starts_with(kFirstNorm)) continue;
    const std::string variable = metric.name.substr(kFirstNorm.size());
    Table::Row& row = errors.rows.emplace_back(Table::Row{variable});
    for (const std::string norm : {"l1_error_", "l2_error_", "max_error_"}) {
      row.push_back(number_cell(result.metric(*shown.insert(norm + variable).first), ".6e"));
    }
  }
  for (const auto& [name, value] : result.metrics) {
    if (!shown.contains(name)) metrics.rows.push_back({name, number_cell(value, ".6e")});
  }
  return errors.rows.empty() ? std::vector{metrics} : std::vector{metrics, errors};
}

ExitCode show_result(const Context& context, const Result& result) {
  const std::string resume = "mhdbench resume " + shell_quoted(result.folder.string());
  const bool at_limit = result.status == Status::kReachedMaxSteps;
  if (result.status == Status::kStopped)
    notice("stopped early with a checkpoint; continue with: " + resume);
  if (at_limit && result.document["config"]["spectra"].flag() &&
      result.metric("time") < result.parameter("average_from")) {
    notice("warning: max_steps came before average_from, so the run has no spectra yet");
  }
  const Cost& cost = result.cost;
  std::string effort =
      fmt::format("{} rank{} in {}", cost.ranks.value_or(1), cost.ranks > 1.0 ? "s" : "",
                  duration_text(cost.wall_seconds.value_or(0)));
  if (cost.steps) {
    effort = fmt::format("{} steps on {}, {:.3g} million cell-stages a second", *cost.steps, effort,
                         cost.cell_rhs_per_second.value_or(0) / 1e6);
  }
  if (context.json) {
    std::cout << result.document.dump();
  } else {
    context.show(metrics_tables(result), {},
                 fmt::format("{}\nstate_hash {}\nWritten to {}{}", effort, result.state_hash,
                             result.folder.string(),
                             at_limit ? "\nStopped at max_steps; continue with: " + resume : ""));
  }
  return result.status == Status::kStopped ? kStopped : kDone;
}

}  // namespace mhdbench
