#include "harness/results/run_lock.hpp"

#include <fmt/format.h>

#include <fstream>
#include <random>

#include "harness/results/run_folder.hpp"
#include "harness/system/local_mpi.hpp"
#include "solver/errors.hpp"

namespace mhdbench {
namespace {

constexpr std::string_view kCommandLockFile = ".lock";
constexpr std::string_view kRanksLockFile = ".ranks.lock";

}  // namespace

RunLock::RunLock(std::filesystem::path folder)
    : folder_(std::move(folder)),
      token_(fmt::format("{:x}-{:x}", std::random_device{}(), std::random_device{}())),
      lock_(folder_ / kCommandLockFile) {}

RunLock::Obstacle RunLock::acquire(double command_seconds, double ranks_seconds) {
  if (!lock_.acquire(command_seconds)) return Obstacle::kCommand;
  lock_.leave_note(token_);
  const auto ranks_file = folder_ / kRanksLockFile;
  if (std::filesystem::exists(ranks_file) && !FileLock(ranks_file).acquire(ranks_seconds)) {
    return Obstacle::kRanks;
  }
  remove_partial_files(folder_);
  clear_abandoned_mpi_files();
  return Obstacle::kNone;
}

RanksLock::RanksLock(const Communicator& ranks, const std::filesystem::path& folder,
                     const std::string& token)
    : lock_(folder / kRanksLockFile) {
  constexpr double kPatience = 60;
  const auto is_ours = [&] {
    std::string owner;
    std::ifstream(folder / kCommandLockFile) >> owner;
    return owner == token;
  };
  ranks.on_root([&] {
    if (!is_ours() || !lock_.acquire(kPatience) || !is_ours()) {
      throw RunError(fmt::format("another mhdbench has taken over {}", folder.string()));
    }
  });
}

}  // namespace mhdbench
