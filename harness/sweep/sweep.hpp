#pragma once

#include "harness/sweep/runner.hpp"

namespace mhdbench {

/// What became of one run of a sweep.
struct Outcome {
  RunId id;
  std::optional<Result> result;
  std::string failure;
  std::string obstacle;  ///< Why the runner does not make such runs.
  std::string command;   ///< The command that repeats the run.
};

/// Makes many runs, each in its own folder below one.
///
/// A finished run of the same configuration and build is reused if nothing has altered it, and an
/// unfinished one continues. Any other is moved aside, not deleted. A run that another job is
/// making is awaited last.
class Sweep {
 public:
  struct Rules {
    bool fresh = false;  ///< Nothing is reused.
    /// The times matter. So each run has the machine to itself, and a stored run that shared the
    /// machine is made again.
    bool timed = false;
    bool keeps_fields = false;  ///< Another code's fields stay, for the caller to remove.
  };

  Sweep(const Runner& runner, std::filesystem::path folder, Rules rules)
      : runner_(runner), folder_(std::move(folder)), rules_(rules) {}

  /// Checks all runs before it makes any. A failed run does not end the sweep; a stopped one does,
  /// by throwing Stopped.
  [[nodiscard]] std::vector<Outcome> run(const std::vector<Configuration>& configurations) const;

  /// Which runs go side by side, and which in turn.
  [[nodiscard]] std::vector<Occasion> occasions(
      const std::vector<Configuration>& configurations) const;

 private:
  class Batch;

  const Runner& runner_;
  std::filesystem::path folder_;
  Rules rules_;
};

/// A run that is yet to be made.
Outcome planned_outcome(const Runner& runner, const Configuration& configuration);

std::vector<Result> results_of(const std::vector<Outcome>& outcomes);
bool any_failed(const std::vector<Outcome>& outcomes);
/// For --json. A run that failed has its "error" instead, and one that was not made "not_run".
Json outcomes_json(const std::vector<Outcome>& outcomes);

}  // namespace mhdbench
