#include "harness/system/machine.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <set>
#include <sstream>

#include "harness/input/text.hpp"
#include "harness/system/control_groups.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// What follows `label` on the first line of the file that starts with it.
std::string line_after(const fs::path& path, std::string_view label) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(label)) return line.substr(label.size());
  }
  return {};
}

}  // namespace

int usable_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) != 0) return 1;
  std::set<std::string> cores;
  for (int cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
    if (!CPU_ISSET(cpu, &allowed)) continue;
    const std::string siblings = line_after(
        fmt::format("/sys/devices/system/cpu/cpu{}/topology/thread_siblings_list", cpu), "");
    cores.insert(siblings.empty() ? std::to_string(cpu) : siblings);
  }
  const double count = std::min(static_cast<double>(cores.size()), control_group_limits().cores);
  return std::max(static_cast<int>(count), 1);
}

double usable_memory() {
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return std::min(installed, control_group_limits().bytes);
}

double memory_of_a_process() {
  rlim_t least = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) least = std::min(least, limit.rlim_cur);
  }
  return static_cast<double>(least);
}

double peak_memory() {
  double kibibytes = 0;
  std::istringstream(line_after("/proc/self/status", "VmHWM:")) >> kibibytes;
  return kibibytes * 1024;
}

void reset_peak_memory() { std::ofstream("/proc/self/clear_refs") << "5"; }

std::string processor_name() {
  const auto field = [](std::string_view label) {
    const std::string line = line_after("/proc/cpuinfo", label);
    return std::string(trimmed(line.substr(line.find(':') + 1)));
  };
  if (field("model name").empty()) return "CPU part " + field("CPU part");
  return fmt::format("{} (family {}, model {})", field("model name"), field("cpu family"),
                     field("model\t"));
}

fs::path program_path() { return fs::read_symlink("/proc/self/exe"); }

}  // namespace mhdbench
