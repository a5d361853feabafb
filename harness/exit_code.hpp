#pragma once

#include <cstdint>
#include <stdexcept>

namespace mhdbench {

enum ExitCode : std::uint8_t {
  kDone = 0,
  kCheckFailed = 1,
  kBadInput = 2,   ///< Nothing was run.
  kRunFailed = 3,  ///< An unphysical state, a crash, or I/O.
  kStopped = 4,    ///< A signal or the wall-time limit stopped the run at a checkpoint.
};

/// Thrown to end a command with the exit code kStopped.
class Stopped : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace mhdbench
