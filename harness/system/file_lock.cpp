#include "harness/system/file_lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <chrono>
#include <thread>

#include "harness/system/stopwatch.hpp"
#include "solver/errors.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

[[noreturn]] void fail_to_lock(const std::filesystem::path& path) {
  throw RunError(fmt::format("cannot write in {}: {}. Choose a writable folder with --out",
                             path.parent_path().string(), std::generic_category().message(errno)));
}

}  // namespace

FileLock::~FileLock() {
  if (descriptor_ < 0) return;
  unlink(path_.c_str());
  close(descriptor_);
}

bool FileLock::acquire(double seconds) {
  create_folder(path_.parent_path());
  for (const Stopwatch waited; descriptor_ < 0;) {
    const int file = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0) fail_to_lock(path_);
    const bool busy = flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    // The lock's last holder may have removed the file since it was opened here.
    if (!busy && is_open_as(path_, file)) {
      descriptor_ = file;
      break;
    }
    close(file);
    if (busy && waited.seconds() >= seconds) return false;
    if (busy) std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  return true;
}

void FileLock::leave_note(std::string_view note) const {
  if (ftruncate(descriptor_, 0) != 0 ||
      pwrite(descriptor_, note.data(), note.size(), 0) != std::ssize(note)) {
    fail_to_lock(path_);
  }
}

}  // namespace mhdbench
