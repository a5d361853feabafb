#pragma once

#include <set>

#include "harness/run/execute.hpp"
#include "harness/sweep/runner.hpp"

namespace mhdbench {

/// Our solver as a Runner. It finds ranks for each run.
///
/// Under mpirun or srun, the root carries out the command and the other ranks serve its runs.
/// Started alone, the program gives each run new processes, so that a crash ends just that run.
class Launcher : public Runner {
 public:
  /// `world` is null if the program was started alone.
  Launcher(const Communicator* world, Limits limits);

  [[nodiscard]] std::span<const Scheme> schemes() const override { return mhdbench::schemes(); }
  [[nodiscard]] Provenance provenance() const override;
  [[nodiscard]] Json config_of(const Configuration& configuration) const override;
  /// It also gives each warning about the run, once.
  void check(const Configuration& configuration, Occasion occasion) const override;
  [[nodiscard]] int ranks_for(const Configuration& configuration, Occasion occasion) const override;
  /// By default there is a job for each core, but at most four on a GPU, unless --ranks is given.
  [[nodiscard]] int jobs() const override;
  [[nodiscard]] bool may_share(const Configuration& configuration) const override;
  [[nodiscard]] Result run(const Configuration& configuration, const RunLock& lock,
                           Occasion occasion) const override;

 private:
  /// Runs the workers, and returns their wall time. A timed run starts the program anew, as another
  /// code's run does; any other may be a fork.
  static double spawn(int ranks, const std::filesystem::path& folder, const RunOptions& options,
                      bool timed);

  const Communicator* world_;
  Device device_ = chosen_device();
  mutable std::set<std::string> warnings_;
};

}  // namespace mhdbench
