#pragma once

#include <sys/types.h>

#include <filesystem>

namespace mhdbench {

/// A private temporary folder, which the destructor removes. If the process is killed, the folder
/// stays locked until the process's children have ended too, and clear_abandoned() can then remove
/// it.
class ScratchFolder {
 public:
  explicit ScratchFolder(const std::filesystem::path& base);
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  /// Empty if no folder can be made in the base.
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// Removes the scratch folders of this user and this machine that no process has locked.
  static void clear_abandoned(const std::filesystem::path& base);

 private:
  pid_t owner_;  ///< A forked copy of the process leaves the folder alone.
  std::filesystem::path path_;
  int descriptor_ = -1;
};

}  // namespace mhdbench
