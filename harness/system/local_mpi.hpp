#pragma once

#include <array>
#include <filesystem>

namespace mhdbench {

/// Where Open MPI would keep its session files, and its segments of shared memory.
const std::array<std::filesystem::path, 2>& scratch_bases();

/// Sets up Open MPI or MPICH, in this process and its children, for ranks on this machine alone:
/// shared memory only, root and oversubscription allowed, and no binding. Variables that the user
/// has set for these are kept, but a batch system is always hidden from MPI. Open MPI's session
/// files and shared memory go to private folders, which last as long as this process.
void prepare_local_mpi();

/// Starts MPI if the program has registered cases of its own. The library needs no MPI on one rank,
/// but those cases may call it.
void start_mpi_for_registered_cases();

/// Removes the private folders that prepare_local_mpi() made in processes that were killed.
void clear_abandoned_mpi_files();

}  // namespace mhdbench
