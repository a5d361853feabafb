#pragma once

#include <filesystem>
#include <limits>

namespace mhdbench {

struct GroupLimits {
  double cores = std::numeric_limits<double>::infinity();
  double bytes = std::numeric_limits<double>::infinity();
};

/// The tightest of this process's control groups and of those above them, in version 1 or 2.
/// `root` holds proc and sys.
GroupLimits control_group_limits(const std::filesystem::path& root = "/");

}  // namespace mhdbench
