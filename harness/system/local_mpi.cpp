#include "harness/system/local_mpi.hpp"

#include <unistd.h>

#include <array>
#include <cstdlib>
#include <utility>

#include "harness/system/scratch_folder.hpp"

namespace mhdbench {
namespace {

constexpr const char* kSessionVariable = "OMPI_MCA_orte_tmpdir_base";
constexpr const char* kSegmentVariable = "OMPI_MCA_btl_vader_backing_directory";

std::filesystem::path first_writable(std::initializer_list<const char*> folders) {
  for (const char* folder : folders) {
    if (folder != nullptr && access(folder, W_OK | X_OK) == 0) return folder;
  }
  return "/tmp";
}

/// Where Open MPI would keep its session files, and its segments of shared memory.
const std::array<std::filesystem::path, 2>& scratch_bases() {
  static const std::array bases{
      first_writable({std::getenv(kSessionVariable), std::getenv("TMPDIR")}),
      first_writable({std::getenv(kSegmentVariable), "/dev/shm"})};
  return bases;
}

}  // namespace

void clear_abandoned_mpi_files() {
  for (const auto& base : scratch_bases()) ScratchFolder::clear_abandoned(base);
}

void prepare_local_mpi() {
  // Open MPI keeps all of a user's jobs in one folder. A job that ends removes it if it is empty,
  // and a job that has just made it then fails to start. So each process has folders to itself.
  static const ScratchFolder sessions(scratch_bases()[0]);
  static const ScratchFolder segments(scratch_bases()[1]);
  if (!sessions.path().empty()) setenv(kSessionVariable, sessions.path().c_str(), 1);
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
        {"HWLOC_COMPONENTS", "-gl,-opencl,-pci,-linuxio"}}) {
    setenv(name, value, 0);
  }
  // With these, Open MPI expects Slurm to connect the ranks, and to say where they go.
  for (const char* name : {"SLURM_JOBID", "SLURM_NODELIST", "SLURM_STEP_ID"}) unsetenv(name);
}

}  // namespace mhdbench
