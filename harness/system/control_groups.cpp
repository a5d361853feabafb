#include "harness/system/control_groups.hpp"

#include <algorithm>
#include <fstream>

namespace mhdbench {
namespace {

/// Lowers `limits` to those of one group. A group without a limit has "max" or −1 in its file.
void tighten(GroupLimits& limits, const std::filesystem::path& group) {
  for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
    if (double bytes = 0; std::ifstream(group / name) >> bytes && bytes > 0)
      limits.bytes = std::min(limits.bytes, bytes);
  }
  double quota = 0;
  double period = 0;
  const bool found = std::ifstream(group / "cpu.max") >> quota >> period ||
                     (std::ifstream(group / "cpu.cfs_quota_us") >> quota &&
                      std::ifstream(group / "cpu.cfs_period_us") >> period);
  if (found && quota > 0) limits.cores = std::min(limits.cores, quota / period);
}

}  // namespace

GroupLimits control_group_limits(const std::filesystem::path& root) {
  GroupLimits limits;
  std::ifstream list(root / "proc/self/cgroup");
  // A line is number:controllers:path. Version 1 has a tree for each set of controllers.
  std::string controllers;
  std::string path;
  for (std::string number; std::getline(list, number, ':') &&
                           std::getline(list, controllers, ':') && std::getline(list, path);) {
    std::filesystem::path group = root / "sys/fs/cgroup" / controllers;
    tighten(limits, group);
    for (const auto& part : std::filesystem::path(path).relative_path())
      tighten(limits, group /= part);
  }
  return limits;
}

}  // namespace mhdbench
