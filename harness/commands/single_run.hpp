#pragma once

#include "harness/commands/shared_options.hpp"
#include "harness/results/run_lock.hpp"

/// What the commands with a single result share.
namespace mhdbench {

/// Throws InputError if another command is at work in the folder, or if its ranks do not end.
void acquire(RunLock& lock);

/// The folder for a new result: locked, and with no earlier run that must stay. Without --out it is
/// a new one.
class ClaimedFolder {
 public:
  /// Throws InputError if --out holds a run, and --overwrite is not given or would remove one of
  /// the `inputs`.
  ClaimedFolder(const OutOption& out, bool overwrite, const RunId& id,
                const std::vector<std::filesystem::path>& inputs);

  /// `make` finds the folder without the earlier run. If it throws InputError, that run is back in
  /// its place.
  [[nodiscard]] Result fill(const std::function<Result()>& make) const;

  [[nodiscard]] const std::filesystem::path& path() const { return lock_.folder(); }
  [[nodiscard]] const RunLock& lock() const { return lock_; }

 private:
  RunLock lock_;
};

/// Prints a run, and returns the exit code that it calls for.
ExitCode show_result(const Context& context, const Result& result);

/// The metrics, and in a table of their own the errors of each variable.
std::vector<Table> metrics_tables(const Result& result);

}  // namespace mhdbench
