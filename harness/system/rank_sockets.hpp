#pragma once

#include <string>
#include <vector>

#include "harness/system/stopwatch.hpp"

namespace mhdbench {

/// The supervisor's ends of the local sockets that connect it to each of our ranks. They carry a
/// request to stop, and reveal a rank's death. mpiexec is unreliable for both: it may kill the
/// ranks on a signal, and may not notice that one has died.
class RankSockets {
 public:
  RankSockets(const std::string& name, int ranks);
  ~RankSockets();
  RankSockets(const RankSockets&) = delete;
  RankSockets& operator=(const RankSockets&) = delete;

  /// Accepts new ranks, and notes whether one has ended. With `stop`, asks all ranks to write a
  /// checkpoint and stop.
  void update(bool stop);
  /// Whether a rank has been gone, or missing, for so long that the others cannot go on.
  [[nodiscard]] bool stalled() const;

 private:
  int ranks_;
  int listener_;
  std::vector<int> sockets_;
  bool rank_has_ended_ = false;
  Stopwatch since_last_event_;
};

/// Connects this rank to its supervisor, whose requests stop_requested() then reports too. Returns
/// false if the supervisor cannot be reached.
[[nodiscard]] bool connect_to_supervisor(const std::string& name);

}  // namespace mhdbench
