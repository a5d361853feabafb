#pragma once

namespace mhdbench {

/// Sets up Open MPI for the child processes that follow, with ranks on this machine alone: shared
/// memory and loopback only, root and oversubscription allowed, no binding. Variables that are set
/// already stay. The session files go to a private folder, which lasts as long as this process.
void prepare_local_mpi();

}  // namespace mhdbench
