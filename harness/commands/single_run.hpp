#pragma once

#include "harness/commands/commands.hpp"
#include "harness/system/folder_lock.hpp"

/// What the commands with a single result share.
namespace mhdbench {

/// Throws InputError if another command is at work in the folder.
void acquire(const FolderLock& lock, const std::filesystem::path& folder);

/// The folder for a new result: locked, and free of any earlier run. Without --out it is a new one.
class ClaimedFolder {
 public:
  /// Throws InputError if --out holds a run, and --overwrite is not given.
  ClaimedFolder(const Context& context, const RunId& id);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  FolderLock lock_;
};

Table metrics_table(const Result& result);

}  // namespace mhdbench
