#pragma once

namespace mhdbench {

/// Sets up Open MPI, in this process and its children, for ranks on this machine alone: shared
/// memory and loopback only, root and oversubscription allowed, no binding, and no part for Slurm.
/// Open MPI's variables that are set already stay. Its session files and shared memory go to
/// private folders, which last as long as this process.
void prepare_local_mpi();

/// Removes such folders of processes that were killed.
void clear_abandoned_mpi_files();

}  // namespace mhdbench
