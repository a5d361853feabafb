#pragma once

#include <filesystem>
#include <limits>

namespace mhdbench {

struct GroupLimits {
  double cores = std::numeric_limits<double>::infinity();
  double bytes = std::numeric_limits<double>::infinity();
};

/// Returns the tightest limits among this process's cgroups and their ancestors, for cgroup version
/// 1 or 2. `root` is the folder that holds proc and sys.
GroupLimits control_group_limits(const std::filesystem::path& root = "/");

}  // namespace mhdbench
