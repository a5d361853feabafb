#include "harness/system/local_mpi.hpp"

#include <mpi.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <utility>

#include "cases/case.hpp"
#include "harness/system/scratch_folder.hpp"

namespace mhdbench {
namespace {

#if defined(OMPI_MAJOR_VERSION) && OMPI_MAJOR_VERSION >= 5
// TMPDIR applies to a process that mpiexec has not started.
constexpr std::array kSessionVariables{"PRTE_MCA_prte_tmpdir_base", "TMPDIR"};
#else
constexpr std::array kSessionVariables{"OMPI_MCA_orte_tmpdir_base"};
#endif
constexpr const char* kSegmentVariable = "OMPI_MCA_btl_vader_backing_directory";

std::filesystem::path first_writable(std::initializer_list<const char*> folders) {
  for (const char* folder : folders) {
    if (folder != nullptr && access(folder, W_OK | X_OK) == 0) return folder;
  }
  return "/tmp";
}

}  // namespace

const std::array<std::filesystem::path, 2>& scratch_bases() {
  static const std::array bases{
      first_writable({std::getenv(kSessionVariables[0]), std::getenv("TMPDIR")}),
      first_writable({std::getenv(kSegmentVariable), "/dev/shm"})};
  return bases;
}

void clear_abandoned_mpi_files() {
  for (const auto& base : scratch_bases()) ScratchFolder::clear_abandoned(base);
}

void prepare_local_mpi() {
  // Open MPI keeps all of a user's jobs in one folder. A job that ends removes it if it is empty,
  // and a job that has just made it then fails to start. So each process has folders to itself.
  static const ScratchFolder sessions(scratch_bases()[0]);
  static const ScratchFolder segments(scratch_bases()[1]);
  for (const char* name : kSessionVariables) {
    if (!sessions.path().empty()) setenv(name, sessions.path().c_str(), 1);
  }
  if (!segments.path().empty()) setenv(kSegmentVariable, segments.path().c_str(), 1);
  for (const auto& [name, value] :
       {std::pair{"OMPI_ALLOW_RUN_AS_ROOT", "1"},
        {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
        {"OMPI_MCA_pml", "ob1"},
        {"OMPI_MCA_btl", "self,vader"},
        {"OMPI_MCA_btl_vader_single_copy_mechanism", "none"},
        {"OMPI_MCA_oob_tcp_if_include", "lo"},
        {"OMPI_MCA_plm", "isolated"},
        {"OMPI_MCA_ess_singleton_isolated", "1"},
        {"OMPI_MCA_rmaps_base_oversubscribe", "1"},
        {"OMPI_MCA_hwloc_base_binding_policy", "none"},
        // Ranks that spin while they wait starve each other on a busy machine.
        {"OMPI_MCA_mpi_yield_when_idle", "1"},
        {"OMPI_MCA_orte_execute_quiet", "1"},
        // Open MPI 5 launches through PRRTE, and MPICH through Hydra.
        {"PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"},
        {"PRTE_MCA_hwloc_default_binding_policy", "none"},
        {"HYDRA_IFACE", "lo"},
        {"UCX_TLS", "self,sm"},
        {"HOME", "/"},  // Open MPI 5 does not start without one.
        {"HWLOC_COMPONENTS", "-gl,-opencl,-pci,-linuxio"}}) {
    setenv(name, value, 0);
  }
  // Within a batch job, a launcher would spread the ranks over the job's nodes.
  constexpr const char* kNoBatchSystem = "^slurm,tm,pbs,lsf,gridengine,alps";
  for (const auto& [name, value] : {std::pair{"OMPI_MCA_ras", kNoBatchSystem},
                                    {"PRTE_MCA_ras", kNoBatchSystem},
                                    {"HYDRA_RMK", "user"},
                                    {"HYDRA_LAUNCHER", "fork"},
                                    {"HYDRA_BOOTSTRAP", "fork"}}) {
    setenv(name, value, 1);
  }
  // If MPI sees the variables of a batch job, it expects the batch system to connect the ranks.
  for (const char* name : {"SLURM_JOBID", "SLURM_NODELIST", "SLURM_STEP_ID", "SLURM_STEP_NUM_TASKS",
                           "HYDRA_HOST_FILE", "HYDRA_LAUNCHER_EXTRA_ARGS"}) {
    unsetenv(name);
  }
}

void start_mpi_for_registered_cases() {
  if (!has_registered_cases()) return;
  static const MpiSession session;
}

}  // namespace mhdbench
