#pragma once

#include <filesystem>

#include "harness/run/progress.hpp"
#include "harness/system/chosen_device.hpp"
#include "solver/problem.hpp"

namespace mhdbench {

inline Problem on_chosen_device(Problem problem) {
  problem.device = chosen_device();
  return problem;
}

/// How a run is carried out. None of it changes the result.
struct RunOptions {
  ProgressStyle progress = ProgressStyle::kNone;
  /// Whether a run that ends as planned leaves a checkpoint from which it can be extended.
  bool extendable = true;
  /// The wall time that is left; 0 for no limit.
  double seconds_left = 0;
  std::string token;  ///< Identifies the holder of the folder's RunLock.
  int jobs = 1;       ///< The runs that share the machine, this one included.
};

/// Runs the configuration in `folder` on these ranks, from its last good checkpoint if it has one,
/// and leaves result.json there. The ranks must hold its RanksLock. Collective; throws InputError
/// or RunError on all ranks alike.
void execute(const Communicator& ranks, const std::filesystem::path& folder,
             const RunOptions& options);

}  // namespace mhdbench
