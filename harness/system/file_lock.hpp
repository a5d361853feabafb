#pragma once

#include <filesystem>

namespace mhdbench {

/// A lock that the system releases when its holder dies. Otherwise its file goes with it.
/// On a file system without locks it is always had.
class FileLock {
 public:
  explicit FileLock(std::filesystem::path path) : path_(std::move(path)) {}
  ~FileLock();
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;

  /// Whether the lock was had within this time. Creates the folder if need be, and throws RunError
  /// if that cannot be written.
  [[nodiscard]] bool acquire(double seconds);

  /// Replaces the content of the file, once the lock is had.
  void leave_note(std::string_view note) const;

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
};

}  // namespace mhdbench
