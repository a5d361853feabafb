#include "harness/system/control_groups.hpp"

#include <map>

#include "harness/system/scratch_folder.hpp"
#include "solver/io/durable.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

GroupLimits limits_in(const std::string& groups, const std::map<std::string, std::string>& files) {
  const ScratchFolder root(std::filesystem::temp_directory_path());
  write_file(root.path() / "proc/self/cgroup", groups);
  for (const auto& [name, text] : files) write_file(root.path() / "sys/fs/cgroup" / name, text);
  return control_group_limits(root.path());
}

TEST_CASE("the tightest control group counts, in either version") {
  const GroupLimits first =
      limits_in("5:memory:/slurm/job_7/step_0\n4:cpu,cpuacct:/slurm/job_7\n1:name=systemd:/\n",
                {{"memory/memory.limit_in_bytes", "9223372036854771712\n"},
                 {"memory/slurm/job_7/memory.limit_in_bytes", "2000\n"},
                 {"memory/slurm/job_7/step_0/memory.limit_in_bytes", "3000\n"},
                 {"memory/slurm/job_8/memory.limit_in_bytes", "1000\n"},
                 {"cpu,cpuacct/cpu.cfs_quota_us", "-1\n"},
                 {"cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
                 {"cpu,cpuacct/slurm/job_7/cpu.cfs_quota_us", "300000\n"},
                 {"cpu,cpuacct/slurm/job_7/cpu.cfs_period_us", "100000\n"}});
  CHECK(first.bytes == 2000);
  CHECK(first.cores == 3);

  const GroupLimits second = limits_in("0::/a/b\n", {{"a/memory.max", "max\n"},
                                                     {"a/b/memory.max", "5000\n"},
                                                     {"a/cpu.max", "150000 100000\n"},
                                                     {"a/b/cpu.max", "max 100000\n"}});
  CHECK(second.bytes == 5000);
  CHECK(second.cores == 1.5);

  // A container sees its own group at the top, whatever the path says.
  CHECK(limits_in("5:memory:/docker/1\n", {{"memory/memory.limit_in_bytes", "7"}}).bytes == 7);
  CHECK(std::isinf(limits_in("", {}).cores));
}

}  // namespace
}  // namespace mhdbench::testing
