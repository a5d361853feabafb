#pragma once

#include <sys/types.h>

#include <csignal>

namespace mhdbench {

/// SIGTERM, SIGINT and SIGUSR1.
sigset_t stop_signals();

/// From now on the stop signals ask for a stop with a checkpoint, and a second SIGINT ends the
/// program at once. Call it only when a run begins; until then the signals should keep their usual
/// effect.
void watch_for_stop_signals();
/// From now on, end of file on this descriptor counts as a request to stop.
void watch_for_stop_at_end_of(int descriptor);

bool stop_requested();

/// While `child` is not 0, a request to stop is passed on to it as SIGUSR1.
void forward_stop_to(pid_t child);

/// Ignores SIGXFSZ, so that a write past the limit on file size fails and does not kill the
/// process.
void survive_file_size_limit();

}  // namespace mhdbench
