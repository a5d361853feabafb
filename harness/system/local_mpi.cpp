#include "harness/system/local_mpi.hpp"

#include <array>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <utility>

namespace mhdbench {
namespace {

/// Open MPI keeps all of a user's jobs in one folder. A job that ends removes it if it is empty,
/// and a job that has just made it then fails to start. So each process has a folder to itself.
class SessionFolder {
 public:
  SessionFolder() {
    constexpr const char* kVariable = "OMPI_MCA_orte_tmpdir_base";
    for (const char* base :
         std::array<const char*, 3>{std::getenv(kVariable), std::getenv("TMPDIR"), "/tmp"}) {
      if (base == nullptr || *base == '\0') continue;
      std::string name = std::filesystem::absolute(base) / "mhdbench-XXXXXX";
      if (mkdtemp(name.data()) == nullptr) continue;
      path_ = name;
      setenv(kVariable, name.c_str(), 1);
      return;
    }
  }
  ~SessionFolder() {
    std::error_code ignored;
    if (!path_.empty()) std::filesystem::remove_all(path_, ignored);
  }
  SessionFolder(const SessionFolder&) = delete;
  SessionFolder& operator=(const SessionFolder&) = delete;

 private:
  std::filesystem::path path_;
};

}  // namespace

void prepare_local_mpi() {
  static const SessionFolder folder;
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
