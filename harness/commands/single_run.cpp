#include "harness/commands/single_run.hpp"

#include <fmt/core.h>

#include "harness/output/messages.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// Without --out, the first of NAME, NAME-2 and so on that this process itself creates.
fs::path folder_for(const Context& context, const RunId& id) {
  fs::path wanted = context.output_folder(id.name());
  if (!context.options.out.empty() || context.options.overwrite) return wanted;
  create_folder(wanted.parent_path());
  for (;;) {
    fs::path folder = free_name(wanted);
    std::error_code error;
    if (fs::create_directory(folder, error) || error) return folder;
  }
}

}  // namespace

void acquire(RunLock& lock) {
  constexpr double kMoment = 2;
  constexpr double kTimeForCheckpoint = 120;
  RunLock::Obstacle obstacle = lock.acquire(kMoment, kMoment);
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

ClaimedFolder::ClaimedFolder(const Context& context, const RunId& id)
    : lock_(folder_for(context, id)) {
  acquire(lock_);
  if (holds_run(path()) && !context.options.overwrite) {
    const bool resumable = fs::exists(path() / kConfigFile);
    throw InputError(fmt::format(
        "{} holds files of a run already{}. Choose another --out, {}or replace it with --overwrite",
        path().string(), resumable ? ", such as config.json" : "",
        resumable ? "continue that run with 'mhdbench resume', " : ""));
  }
  if (context.options.overwrite) remove_run(path());
}

Table metrics_table(const Result& result) {
  const RunId& id = result.id;
  Table table{.title = fmt::format("{} {} {} {}", id.case_name, id.scheme, id.grid_text(),
                                   id.settings_text()),
              .columns = {"metric", "value"}};
  for (const auto& [name, value] : result.metrics) {
    table.rows.push_back({name, number_cell(value, ".6e")});
  }
  return table;
}

}  // namespace mhdbench
