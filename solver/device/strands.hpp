#pragma once

#include <cstddef>
#include <span>

#include "solver/device/place.hpp"

/// A launch costs a GPU several microseconds, and the end of each kernel leaves it partly idle. So
/// independent calls of one kernel, which are called jobs, share a launch.
namespace mhdbench {

/// Starts the jobs of one kernel, which lie one after the other in memory.
using Launcher = void (*)(std::span<const std::byte> jobs);

/// Launches a job at once, or lets it wait for others if the caller is in a strand.
void submit(Launcher launcher, std::span<const std::byte> job);

/// Launches the jobs that wait. Call it before the host reads or writes what they may touch.
void launch_waiting_jobs();

/// Independent sequences of jobs. The first jobs of all strands are launched first, then their
/// second jobs, and so on.
class Strands {
 public:
  Strands();
  ~Strands();
  Strands(const Strands&) = delete;
  Strands& operator=(const Strands&) = delete;

  /// The jobs that follow belong to a new strand.
  void begin_next();
  /// Ends the last strand. The outermost Strands then launch all jobs.
  void join();

 private:
  int first_round_;
  int end_round_;
};

/// Calls `work(i)` for each i below `count`. No call's kernels may write what another's read or
/// write, except on the host, which makes the calls in turn.
template <class Work>
void side_by_side(Place place, int count, Work work) {
  if (place == Place::kHost) {
    for (int i = 0; i < count; ++i) work(i);
    return;
  }
  Strands strands;
  for (int i = 0; i < count; ++i) {
    strands.begin_next();
    work(i);
  }
  strands.join();
}

}  // namespace mhdbench
