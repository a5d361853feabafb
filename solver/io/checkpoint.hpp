#pragma once

#include <filesystem>

#include "solver/simulation.hpp"

/// A checkpoint holds all that a Simulation needs to continue with the same bits, on any number of
/// ranks. All functions are collective and throw RunError.
namespace mhdbench {

inline constexpr std::int64_t kCheckpointFormat = 2;

/// Writes under a temporary name, reads that back against its checksums, flushes it, and only then
/// moves an existing `path` to `previous` and the new file to `path`. `notes` is stored for the
/// caller; only the root's value is used.
void write_checkpoint(const Simulation& simulation, const std::string& notes,
                      const std::filesystem::path& path, const std::filesystem::path& previous);

/// Checks the whole file without touching the simulation, and returns the notes.
std::string verify_checkpoint(const Simulation& simulation, const std::filesystem::path& path);

/// The simulation must have been set up for the same problem; only the end time may differ.
void restore_checkpoint(Simulation& simulation, const std::filesystem::path& path);

}  // namespace mhdbench
