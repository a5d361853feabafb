#pragma once

#include <filesystem>

namespace mhdbench {

/// Keeps two processes out of one run's folder. The system releases it when its holder dies.
class FolderLock {
 public:
  /// The command that owns the folder holds one lock, and the ranks that write in it another:
  /// they may outlive a command that was killed.
  enum class Holder : std::uint8_t { kCommand, kRanks };

  /// Creates the folder if need be. Throws RunError if it cannot be written.
  FolderLock(const std::filesystem::path& folder, Holder holder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

  /// Whether the lock was had within this time.
  [[nodiscard]] bool acquire(double seconds) const;

 private:
  int descriptor_;
};

}  // namespace mhdbench
