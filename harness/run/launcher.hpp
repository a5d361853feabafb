#pragma once

#include <optional>
#include <set>

#include "cases/configuration.hpp"
#include "harness/results/result.hpp"
#include "harness/results/run_lock.hpp"
#include "harness/run/execute.hpp"

namespace mhdbench {

/// Finds ranks for each run.
///
/// Under mpirun or srun, the root carries out the command and the other ranks serve its runs.
/// Started alone, the program gives each run new processes, so that a crash ends just that run.
class Launcher {
 public:
  /// `world` is null if the program was started alone. `ranks` is 0 to choose for each run.
  /// `max_wall` is in seconds from now, or 0.
  Launcher(const Communicator* world, int ranks, ProgressStyle progress, double max_wall);

  /// Throws InputError if the run is invalid, or does not fit the ranks or the memory. With
  /// `all_ranks`, those that mpirun gave must all be used. Gives each warning about it once.
  void check(const Configuration& configuration, bool all_ranks = false) const;
  [[nodiscard]] int ranks_for(const Configuration& configuration) const;

  /// Runs or continues the configuration in the locked folder. Throws RunError if it fails.
  [[nodiscard]] Result run(const Configuration& configuration, const RunLock& lock,
                           bool extendable) const;

  [[nodiscard]] bool out_of_time() const;
  [[nodiscard]] bool quiet() const { return progress_ == ProgressStyle::kNone; }

 private:
  void spawn(int ranks, const std::filesystem::path& folder, const RunOptions& options) const;

  const Communicator* world_;
  int ranks_;
  ProgressStyle progress_;
  double max_wall_;
  Stopwatch clock_;
  mutable std::set<std::string> warnings_;  ///< Each is given once.
};

}  // namespace mhdbench
