#pragma once

#include <array>
#include <filesystem>

namespace mhdbench {

/// Where Open MPI would keep its session files, and its segments of shared memory.
const std::array<std::filesystem::path, 2>& scratch_bases();

/// Sets up Open MPI or MPICH, in this process and its children, for ranks on this machine alone:
/// shared memory only, root and oversubscription allowed, no binding, and no part for a batch
/// system. Apart from that last, their variables that are set already stay. Open MPI's session
/// files and shared memory go to private folders, which last as long as this process.
void prepare_local_mpi();

/// The library needs no MPI on one rank, but a program's own cases may call it.
void start_mpi_for_registered_cases();

/// Removes such folders of processes that were killed.
void clear_abandoned_mpi_files();

}  // namespace mhdbench
