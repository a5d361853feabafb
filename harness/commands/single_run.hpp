#pragma once

#include "harness/commands/shared_options.hpp"
#include "harness/results/run_lock.hpp"

/// What the commands with a single result share.
namespace mhdbench {

/// Takes the lock. Throws InputError if another command is at work in the folder, or if an earlier
/// command's ranks do not end.
void acquire(RunLock& lock);

/// The locked folder for a new result. It holds an earlier run only with --overwrite. Without --out
/// and --overwrite, it is a new folder.
class ClaimedFolder {
 public:
  /// Throws InputError if --out holds a run, and --overwrite is not given or would remove one of
  /// the `inputs`.
  ClaimedFolder(const OutOption& out, bool overwrite, const RunId& id,
                const std::vector<std::filesystem::path>& inputs);

  /// Moves any earlier run aside, and calls `make` to write the new result. If `make` throws
  /// InputError, the earlier run is put back.
  [[nodiscard]] Result fill(const std::function<Result()>& make) const;

  [[nodiscard]] const std::filesystem::path& path() const { return lock_.folder(); }
  [[nodiscard]] const RunLock& lock() const { return lock_; }

 private:
  RunLock lock_;
};

/// Prints a run's result, and returns the command's exit code.
ExitCode show_result(const Context& context, const Result& result);

/// Returns a table of the metrics and, if the run has them, a table of each variable's errors.
std::vector<Table> metrics_tables(const Result& result);

}  // namespace mhdbench
