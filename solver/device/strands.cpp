#include "solver/device/strands.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace mhdbench {
namespace {

struct WaitingLaunch {
  int round;
  Launcher launcher;
  std::vector<std::byte> jobs;
};

struct JobQueue {
  std::vector<WaitingLaunch> launches;  ///< In the order of their rounds.
  int depth = 0;                        ///< The number of Strands that exist.
  int round = 0;                        ///< The round of the next job.
};

JobQueue& job_queue() {
  static thread_local JobQueue queue;
  return queue;
}

}  // namespace

void submit(Launcher launcher, std::span<const std::byte> job) {
  JobQueue& queue = job_queue();
  if (queue.depth == 0) return launcher(job);
  const int round = queue.round++;
  auto launch = std::ranges::find_if(queue.launches, [&](const WaitingLaunch& other) {
    return other.round > round || (other.round == round && other.launcher == launcher);
  });
  if (launch == queue.launches.end() || launch->round > round)
    launch = queue.launches.insert(launch, {round, launcher, {}});
  launch->jobs.insert(launch->jobs.end(), job.begin(), job.end());
}

void launch_waiting_jobs() {
  for (const WaitingLaunch& launch : std::exchange(job_queue().launches, {}))
    launch.launcher(launch.jobs);
}

Strands::Strands() : first_round_(job_queue().round), end_round_(first_round_) {
  ++job_queue().depth;
}

/// Jobs can still be waiting only if an exception has ended a strand. They are dropped.
Strands::~Strands() {
  if (--job_queue().depth == 0) job_queue() = {};
}

void Strands::begin_next() {
  end_round_ = std::max(end_round_, std::exchange(job_queue().round, first_round_));
}

void Strands::join() {
  JobQueue& queue = job_queue();
  queue.round = std::max(queue.round, end_round_);
  if (queue.depth == 1) launch_waiting_jobs();
}

}  // namespace mhdbench
