#pragma once

#include <filesystem>

namespace mhdbench {

/// An exclusive lock on a file. The destructor releases the lock and removes the file; if the
/// holder dies, the system releases the lock. On a file system without locks, acquire() always
/// succeeds.
class FileLock {
 public:
  explicit FileLock(std::filesystem::path path) : path_(std::move(path)) {}
  ~FileLock();
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;

  /// Waits up to `seconds` for the lock, and returns whether it got it. Creates the folder if need
  /// be, and throws RunError if the folder cannot be written.
  [[nodiscard]] bool acquire(double seconds);

  /// Replaces the content of the file. The lock must be held.
  void leave_note(std::string_view note) const;

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
};

}  // namespace mhdbench
