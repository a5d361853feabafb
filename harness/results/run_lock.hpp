#pragma once

#include <string>

#include "harness/system/file_lock.hpp"
#include "solver/parallel/communicator.hpp"

/// One command at a time owns a run's folder, and only its ranks write there.
///
/// Ranks may outlive a command that was killed. So they hold a lock of their own, for which the
/// next owner waits, and they begin only while the owner's token is the one that they were given.
namespace mhdbench {

class RunLock {
 public:
  enum class Obstacle : std::uint8_t { kNone, kCommand, kRanks };

  explicit RunLock(std::filesystem::path folder);

  /// Waits this long for another command, and then for its ranks. Once it holds the lock, it clears
  /// what killed runs have left. Throws RunError if the folder cannot be written.
  [[nodiscard]] Obstacle acquire(double command_seconds, double ranks_seconds);

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] const std::string& token() const { return token_; }

 private:
  std::filesystem::path folder_;
  std::string token_;
  FileLock lock_;
};

class RanksLock {
 public:
  /// Collective. Throws RunError if the folder has another owner by now.
  RanksLock(const Communicator& ranks, const std::filesystem::path& folder,
            const std::string& token);

 private:
  FileLock lock_;
};

}  // namespace mhdbench
