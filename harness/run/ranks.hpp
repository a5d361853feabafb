#pragma once

#include <functional>
#include <span>
#include <vector>

#include "harness/run/execute.hpp"

/// How the processes of a run come together.
namespace mhdbench {

/// Under a launcher: runs `command` on the root while the other ranks serve run_with_servants().
/// Every rank returns the root's exit code. `command` must not throw.
int lead_or_serve(const std::function<int(const Communicator& world)>& command);

/// On the root, within lead_or_serve().
void run_with_servants(const Communicator& world, int ranks, const std::filesystem::path& folder,
                       const RunOptions& options);
int ranks_on_this_node();

/// In the folder's error file or, failing that, in a notice.
void record_failure(const std::filesystem::path& folder, const std::string& message);

/// A worker is this program, started for one run. Its command line is internal.
std::vector<std::string> worker_arguments(const std::filesystem::path& program, int ranks,
                                          const std::filesystem::path& folder,
                                          const RunOptions& options);
bool is_worker(std::span<const std::string> arguments);
/// Leaves the cause of a failure in the folder's error file, and kRefusalMark if it was bad input.
int run_worker(std::span<const std::string> arguments);

inline constexpr std::string_view kRefusalMark = ".refused";

}  // namespace mhdbench
