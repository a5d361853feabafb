#pragma once

#include "harness/commands/commands.hpp"
#include "harness/results/run_lock.hpp"

/// What the commands with a single result share.
namespace mhdbench {

/// Throws InputError if another command is at work in the folder, or if its ranks do not end.
void acquire(RunLock& lock);

/// The folder for a new result: locked, and free of any earlier run. Without --out it is a new one.
class ClaimedFolder {
 public:
  /// Throws InputError if --out holds a run, and --overwrite is not given.
  ClaimedFolder(const Context& context, const RunId& id);

  [[nodiscard]] const std::filesystem::path& path() const { return lock_.folder(); }
  [[nodiscard]] const RunLock& lock() const { return lock_; }

 private:
  RunLock lock_;
};

Table metrics_table(const Result& result);

}  // namespace mhdbench
