#pragma once

#include "harness/run/launcher.hpp"

namespace mhdbench {

/// What became of one run of a sweep. With neither a result nor a failure, it was not run.
struct Outcome {
  RunId id;
  std::optional<Result> result;
  std::string failure;
};

/// Makes many runs, each in its own folder below one.
///
/// A finished run of the same configuration and build is reused if nothing has altered it, and an
/// unfinished one continues. Any other is moved aside, not deleted. A run that another job is
/// making is awaited last.
class Sweep {
 public:
  /// With `fresh`, nothing is reused.
  Sweep(const Launcher& launcher, std::filesystem::path folder, bool fresh)
      : launcher_(launcher), folder_(std::move(folder)), fresh_(fresh) {}

  /// Checks all runs before it makes any. A failed run does not end the sweep; a stopped one does,
  /// by throwing Stopped.
  [[nodiscard]] std::vector<Outcome> run(const std::vector<Configuration>& configurations) const;

 private:
  [[nodiscard]] Result obtain(const Configuration& configuration, const RunLock& lock,
                              const std::string& label) const;

  const Launcher& launcher_;
  std::filesystem::path folder_;
  bool fresh_;
};

std::vector<Result> results_of(const std::vector<Outcome>& outcomes);

}  // namespace mhdbench
