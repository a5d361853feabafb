#include "harness/system/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <chrono>
#include <thread>

#include "solver/errors.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {

FolderLock::FolderLock(const std::filesystem::path& folder, Holder holder) {
  create_folder(folder);
  const auto path = folder / (holder == Holder::kCommand ? ".lock" : ".ranks.lock");
  descriptor_ = open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor_ < 0) {
    throw RunError(fmt::format("cannot write in {}: {}. Choose a writable folder with --out",
                               folder.string(), std::generic_category().message(errno)));
  }
}

FolderLock::~FolderLock() { close(descriptor_); }

bool FolderLock::acquire(double seconds) const {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  // A file system without locks gives another error, and must not stop the run.
  while (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    if (std::chrono::steady_clock::now() >= deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  return true;
}

}  // namespace mhdbench
