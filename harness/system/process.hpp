#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace mhdbench {

struct ProcessEnd {
  int exit_code = 0;
  int signal = 0;  ///< The signal that killed the process, or 0.
};

/// The exit code of a program that could not be started.
inline constexpr int kNotStarted = 127;

/// Returns the null-terminated list that exec takes. It points into `words`.
std::vector<char*> as_pointers(std::vector<std::string>& words);
ProcessEnd end_from(int wait_status);
ProcessEnd await(pid_t child);

}  // namespace mhdbench
