#pragma once

/// What a launcher has told this process through its environment.
namespace mhdbench {

/// Whether mpirun, mpiexec or srun started this process as a rank.
bool started_by_launcher();
/// How many ranks the launcher says it has started; 0 if it does not say. If MPI finds fewer, the
/// launcher belongs to another MPI.
int launched_ranks();
/// The rank that the launcher has given this process; 0 if it has given none.
int launched_rank();
/// Removes the launcher's variables, so that MPI in this process and in its children starts alone.
void forget_launcher();
/// Whether this very process, and not a shell above it, is one of several tasks of an srun. Without
/// an MPI plugin, which is Slurm's default, such tasks know nothing of each other.
bool is_one_of_several_slurm_tasks();

}  // namespace mhdbench
