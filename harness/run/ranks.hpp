#pragma once

#include <functional>
#include <span>
#include <vector>

#include "harness/run/execute.hpp"

/// How the processes of a run come together.
namespace mhdbench {

/// For a program that an MPI launcher has started. Runs `command` on the root, while the other
/// ranks wait to join the runs that it starts. Every rank returns the root's exit code. `command`
/// must not throw.
int lead_or_serve(const std::function<int(const Communicator& world)>& command);

/// Makes one run on the first `ranks` ranks of `world`. Only the root calls it, from the `command`
/// of lead_or_serve().
void run_on_launched_ranks(const Communicator& world, int ranks,
                           const std::filesystem::path& folder, const RunOptions& options);
int ranks_on_this_node();

/// Writes the message to the folder's error file, or prints it if that fails.
void record_failure(const std::filesystem::path& folder, const std::string& message);

/// A worker is this program, started for one run. Its command line is internal.
std::vector<std::string> worker_arguments(const std::filesystem::path& program, int ranks,
                                          const std::filesystem::path& folder,
                                          const RunOptions& options);
bool is_worker(std::span<const std::string> arguments);
/// Makes a worker's run, and returns its exit code. On a failure, writes the cause to the folder's
/// error file, and also creates the file kRefusalMark if the cause was bad input.
int run_worker(std::span<const std::string> arguments);

inline constexpr std::string_view kRefusalMark = ".refused";

}  // namespace mhdbench
