#pragma once

namespace mhdbench {

/// Sets up Open MPI, in this process and its children, for ranks on this machine alone: shared
/// memory and loopback only, root and oversubscription allowed, no binding, and no part for Slurm.
/// Open MPI's variables that are set already stay. The session files go to a private folder, which
/// lasts as long as this process.
void prepare_local_mpi();

}  // namespace mhdbench
