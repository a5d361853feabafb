#include "solver/io/durable.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <random>

#include "solver/errors.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, int code) {
  throw RunError(
      fmt::format("cannot write {}: {}. Free some space or choose a writable folder; "
                  "earlier files are untouched",
                  path.string(), std::generic_category().message(code)));
}

class Descriptor {
 public:
  Descriptor(const fs::path& path, int flags)
      : number_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
    if (number_ < 0) fail(path, errno);
  }
  ~Descriptor() { close(number_); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

void flush(const fs::path& path) {
  const Descriptor file(path, O_RDONLY);
  // Some file systems cannot flush a folder.
  if (fsync(file.number()) != 0 && errno != EINVAL) fail(path, errno);
}

}  // namespace

fs::path partial_name(const fs::path& path) { return path.string() + ".partial"; }

void require_space(const fs::path& path, std::int64_t bytes) {
  const Descriptor file(path, O_WRONLY | O_CREAT | O_TRUNC);
  // Unlike posix_fallocate, this never falls back on writing every block.
  const int code = fallocate(file.number(), 0, 0, bytes) == 0 ? 0 : errno;
  unlink(path.c_str());
  if (code != 0 && code != EOPNOTSUPP && code != ENOSYS) fail(path, code);
}

void publish(const fs::path& from, const fs::path& to) {
  flush(from);
  if (std::rename(from.c_str(), to.c_str()) != 0) fail(to, errno);
  flush(fs::absolute(to).parent_path());
}

void create_folder(const fs::path& path) {
  std::error_code error;
  if (!path.empty()) fs::create_directories(path, error);
  if (error) fail(path, error.value());
}

bool is_open_as(const fs::path& path, int descriptor) {
  struct stat named{};
  struct stat opened{};
  return stat(path.c_str(), &named) == 0 && fstat(descriptor, &opened) == 0 &&
         named.st_ino == opened.st_ino;
}

void clear_abandoned_writes(const fs::path& folder) {
  std::error_code missing;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder / ".", missing)) {
    const std::string tag = entry.path().stem().extension();
    if (entry.path().extension() != ".partial" ||
        tag.size() != std::string_view(".01234567").size() ||
        tag.find_first_not_of("0123456789abcdef", 1) != std::string::npos) {
      continue;
    }
    const int file = open(entry.path().c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) continue;
    if (flock(file, LOCK_EX | LOCK_NB) == 0) unlink(entry.path().c_str());
    close(file);
  }
}

void write_file(const fs::path& path, std::string_view contents) {
  create_folder(path.parent_path());
  // Several jobs may write the same table at once.
  const fs::path partial =
      partial_name(fmt::format("{}.{:08x}", path.string(), std::random_device{}()));
  try {
    const Descriptor file(partial, O_WRONLY | O_CREAT | O_TRUNC);
    // Until the file is locked, another process may remove it as abandoned. Then we start again.
    flock(file.number(), LOCK_EX);
    if (!is_open_as(partial, file.number())) {
      write_file(path, contents);
      return;
    }
    while (!contents.empty()) {
      const ssize_t written = write(file.number(), contents.data(), contents.size());
      if (written < 0 && errno != EINTR) fail(path, errno);
      if (written > 0) contents.remove_prefix(written);
    }
    publish(partial, path);
  } catch (const RunError&) {
    unlink(partial.c_str());
    throw;
  }
}

}  // namespace mhdbench
