#pragma once

#include <cstdint>
#include <string>

namespace mhdbench {

/// Why a call to HDF5 failed, in the library's own words.
struct Hdf5Fault {
  enum class Kind : std::uint8_t { kContent, kSystem, kMemory };

  Kind kind = Kind::kContent;
  std::string cause;
};

/// From now on HDF5 prints no errors, and this thread's first one is kept.
void record_hdf5_faults();
/// Returns the first error since the last call, and forgets it. In a chain of failed calls, the
/// first is the cause of the others.
Hdf5Fault take_hdf5_fault();

}  // namespace mhdbench
