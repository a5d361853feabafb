#pragma once

#include <sys/types.h>

namespace mhdbench {

/// From now on SIGTERM, SIGINT and SIGUSR1 ask for a stop with a checkpoint, and a second SIGINT
/// ends the program at once. A file that grows past its limit gives an error instead of a signal.
void watch_for_stop_signals();

bool stop_requested();

/// While `child` is not 0, a request to stop is passed on to it as SIGUSR1: the one signal that
/// mpiexec hands to its ranks instead of killing them.
void forward_stop_to(pid_t child);

}  // namespace mhdbench
