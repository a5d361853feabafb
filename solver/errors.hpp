#pragma once

#include <stdexcept>

namespace mhdbench {

/// The request cannot be run as given. Every rank throws it alike, before any work is done.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A run that has started cannot go on. Every rank throws it alike, so none is left waiting.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file cannot be used by this program or on this system, though it may well be intact.
class InaccessibleFile : public RunError {
 public:
  using RunError::RunError;
};

/// A run has met a value that is not finite, or a density or pressure that is not positive.
class UnphysicalState : public RunError {
 public:
  using RunError::RunError;
};

}  // namespace mhdbench
