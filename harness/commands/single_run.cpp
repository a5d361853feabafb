#include "harness/commands/single_run.hpp"

#include <fmt/core.h>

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

void acquire(const FolderLock& lock, const fs::path& folder) {
  constexpr double kPatience = 2;
  if (!lock.acquire(kPatience)) {
    throw InputError(
        fmt::format("another mhdbench is at work in {}; wait for it, or choose another folder",
                    folder.string()));
  }
}

ClaimedFolder::ClaimedFolder(const Context& context, const RunId& id)
    : path_(folder_for(context, id)), lock_(path_, FolderLock::Holder::kCommand) {
  acquire(lock_, path_);
  if (holds_run(path_) && !context.options.overwrite) {
    throw InputError(
        fmt::format("{} holds files of a run already, such as config.json. Choose another --out, "
                    "continue that run with 'mhdbench resume', or replace it with --overwrite",
                    path_.string()));
  }
  if (context.options.overwrite) remove_run(path_);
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
