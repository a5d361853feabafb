#include "harness/system/launch_environment.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <sstream>

#include "harness/system/supervisor.hpp"

namespace mhdbench {
namespace {

std::optional<int> number_in(const char* variable) {
  const char* text = std::getenv(variable);
  int number = 0;
  if (text != nullptr && std::istringstream(text) >> number) return number;
  return std::nullopt;
}

}  // namespace

bool started_by_launcher() {
  return std::ranges::any_of(
      std::array{"OMPI_COMM_WORLD_SIZE", "PMI_RANK", "PMI_SIZE", "PMIX_RANK"},
      [](const char* name) { return std::getenv(name) != nullptr; });
}

int launched_ranks() {
  // The innermost launcher comes first: an mpirun may run within a step of Slurm.
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const auto count = number_in(name)) return *count;
  }
  return 0;
}

int launched_rank() {
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"}) {
    if (const auto rank = number_in(name)) return *rank;
  }
  return 0;
}

void forget_launcher() {
  for (const std::string& entry : current_environment()) {
    for (const char* prefix : {"OMPI_", "ORTE_", "PRTE_", "PMI_", "PMIX_"}) {
      if (entry.starts_with(prefix)) unsetenv(entry.substr(0, entry.find('=')).c_str());
    }
  }
}

bool is_one_of_several_slurm_tasks() {
  return number_in("SLURM_TASK_PID") == getpid() && number_in("SLURM_STEP_NUM_TASKS") > 1;
}

}  // namespace mhdbench
