#include "harness/system/scratch_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>

#include "solver/io/durable.hpp"
#include "solver/support/digest.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kUniquePart = "XXXXXX";

/// The prefix names the host, since machines that share the base folder may not see each other's
/// locks.
std::string scratch_prefix() {
  std::array<char, HOST_NAME_MAX + 1> host{};
  gethostname(host.data(), HOST_NAME_MAX);
  constexpr std::size_t kDigits = 8;
  return "mhdbench-" + digest_of(host.data()).substr(0, kDigits) + "-";
}

}  // namespace

ScratchFolder::ScratchFolder(const fs::path& base) : owner_(getpid()) {
  while (path_.empty()) {
    std::string name = fs::absolute(base) / scratch_prefix().append(kUniquePart);
    if (mkdtemp(name.data()) == nullptr) return;
    // Children inherit the descriptor, and with it the lock.
    descriptor_ = open(name.c_str(), O_RDONLY | O_DIRECTORY);
    if (descriptor_ < 0 && errno != ENOENT) return;
    flock(descriptor_, LOCK_EX);
    // Before the folder was locked, another process may have removed it as abandoned.
    if (is_open_as(name, descriptor_)) {
      path_ = name;
    } else {
      close(descriptor_);
    }
  }
}

ScratchFolder::~ScratchFolder() {
  if (path_.empty() || getpid() != owner_) return;
  std::error_code ignored;
  fs::remove_all(path_, ignored);
  close(descriptor_);
}

void ScratchFolder::clear_abandoned(const fs::path& base) {
  const std::string prefix = scratch_prefix();
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(base, ignored)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with(prefix) || name.size() != prefix.size() + kUniquePart.size()) continue;
    const int folder = open(entry.path().c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0) continue;
    struct stat status{};
    if (fstat(folder, &status) == 0 && status.st_uid == geteuid() &&
        flock(folder, LOCK_EX | LOCK_NB) == 0) {
      fs::remove_all(entry.path(), ignored);
    }
    close(folder);
  }
}

}  // namespace mhdbench
