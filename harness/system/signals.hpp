#pragma once

#include <sys/types.h>

#include <csignal>

namespace mhdbench {

/// SIGTERM, SIGINT and SIGUSR1.
sigset_t stop_signals();

/// From now on these ask for a stop with a checkpoint, and a second SIGINT ends the program at
/// once. Until there is a run to lose, they should keep their usual effect.
void watch_for_stop_signals();
/// Takes the end of the data in this descriptor as a request to stop.
void watch_for_stop_at_end_of(int descriptor);

bool stop_requested();

/// While `child` is not 0, a request to stop is passed on to it as SIGUSR1.
void forward_stop_to(pid_t child);

/// A file that grows past its limit then gives an error instead of a signal.
void survive_file_size_limit();

}  // namespace mhdbench
