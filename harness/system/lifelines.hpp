#pragma once

#include <string>
#include <vector>

#include "harness/system/stopwatch.hpp"

namespace mhdbench {

/// A local socket from each of our ranks to the process that watches over them. So neither a
/// request to stop nor the news of a rank's death has to pass through mpiexec, which may kill the
/// ranks for the one, and sleep through the other.
class Lifelines {
 public:
  Lifelines(const std::string& name, int ranks);
  ~Lifelines();
  Lifelines(const Lifelines&) = delete;
  Lifelines& operator=(const Lifelines&) = delete;

  /// Takes note of the ranks that have come and gone. With `stop`, asks them for a checkpoint.
  void attend(bool stop);
  /// Whether a rank has been gone, or missing, for so long that the others cannot go on.
  [[nodiscard]] bool stalled() const;

 private:
  int ranks_;
  int listener_;
  std::vector<int> lines_;
  bool broken_ = false;
  Stopwatch since_news_;
};

/// In a rank: from now on stop_requested() tells the watcher's wish too. False if it has ended.
[[nodiscard]] bool hold_lifeline(const std::string& name);

}  // namespace mhdbench
