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
#include <vector>

#include "harness/input/text.hpp"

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

/// This process's control group and those above it; any of them may set a limit.
std::vector<fs::path> control_groups() {
  std::vector<fs::path> groups{"/sys/fs/cgroup"};
  for (const fs::path& part : fs::path(line_after("/proc/self/cgroup", "0::")).relative_path()) {
    groups.push_back(groups.back() / part);
  }
  return groups;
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
  auto count = static_cast<double>(cores.size());
  for (const fs::path& group : control_groups()) {
    double quota = 0;
    double period = 0;
    if (std::ifstream(group / "cpu.max") >> quota >> period) {
      count = std::min(count, quota / period);
    }
  }
  return std::max(static_cast<int>(count), 1);
}

double usable_memory() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  std::vector<fs::path> limits{"/sys/fs/cgroup/memory/memory.limit_in_bytes"};
  for (const fs::path& group : control_groups()) limits.push_back(group / "memory.max");
  for (const fs::path& path : limits) {
    if (double limit = 0; std::ifstream(path) >> limit) bytes = std::min(bytes, limit);
  }
  rlimit process{};
  if (getrlimit(RLIMIT_AS, &process) == 0) {
    bytes = std::min(bytes, static_cast<double>(process.rlim_cur));
  }
  return bytes;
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
