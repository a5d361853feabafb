#include "harness/run/ranks.hpp"

#include <fmt/format.h>

#include <fstream>

#include "harness/exit_code.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"
#include "harness/output/messages.hpp"
#include "harness/results/result.hpp"
#include "harness/results/run_lock.hpp"
#include "harness/system/launch_environment.hpp"
#include "harness/system/local_mpi.hpp"
#include "harness/system/rank_sockets.hpp"
#include "harness/system/signals.hpp"
#include "solver/io/durable.hpp"
#include "solver/kernels/target.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kWorkerCommand = "--worker";

int& node_ranks() {
  static int count = 1;
  return count;
}

/// InputError and RunError are thrown on all ranks alike. Any other exception is this rank's alone,
/// and the others would wait for it for ever, so it aborts them all.
void execute_or_abort(const Communicator& ranks, const fs::path& folder,
                      const RunOptions& options) {
  try {
    execute(ranks, folder, options);
  } catch (const InputError&) {
    throw;
  } catch (const RunError&) {
    throw;
  } catch (const std::exception& error) {
    const bool memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
    const std::string message = memory ? "out of memory; choose a smaller grid" : error.what();
    if (ranks.size() == 1) throw RunError(message);
    notice(message);
    MPI_Abort(ranks.handle(), kRunFailed);
    throw;
  }
}

std::string encode(const RunOptions& options) {
  return fmt::format("{},{},{},{},{}", static_cast<int>(options.progress), options.extendable,
                     options.seconds_left, options.token, options.jobs);
}

RunOptions decode(const std::string& text) {
  const std::vector<std::string> fields = split(text, ',');
  return {static_cast<ProgressStyle>(parse_integer(fields.at(0))), parse_flag(fields.at(1)),
          parse_real(fields.at(2)), fields.at(3), static_cast<int>(parse_integer(fields.at(4)))};
}

/// Broadcasts the root's arguments, and makes that run on the first `ranks` ranks. Returns false if
/// the root asks for no ranks, which tells the others that its command has ended. Collective.
bool join_next_run(const Communicator& world, int ranks, const fs::path& folder,
                   const RunOptions& options) {
  ranks = static_cast<int>(parse_integer(world.broadcast(std::to_string(ranks))));
  if (ranks == 0) return false;
  const fs::path place = world.broadcast(folder.string());
  const RunOptions settings = decode(world.broadcast(encode(options)));
  use_vector_target(world.broadcast(vector_target()));
  choose_device(world.broadcast(world.is_root() ? name_of(chosen_device()) : ""));
  const Communicator team = Communicator::first_ranks(world, ranks);
  try {
    if (!team.member()) return true;
    const RanksLock lock(team, place, settings.token);
    execute_or_abort(team, place, settings);
  } catch (const std::runtime_error&) {
    if (world.is_root()) throw;
  }
  return true;
}

}  // namespace

void record_failure(const fs::path& folder, const std::string& message) {
  try {
    write_file(folder / kErrorFile, message + "\n");
  } catch (const RunError&) {
    notice(message);
  }
}

int lead_or_serve(const std::function<int(const Communicator&)>& command) {
  const MpiSession session;
  const Communicator world(MPI_COMM_WORLD);
  if (!world.is_root()) watch_for_stop_signals();
  node_ranks() = world.ranks_on_node();
  const int code = world.is_root() ? command(world) : 0;
  while (join_next_run(world, 0, {}, {})) {
  }
  return static_cast<int>(world.max(code));
}

void run_on_launched_ranks(const Communicator& world, int ranks, const fs::path& folder,
                           const RunOptions& options) {
  join_next_run(world, ranks, folder, options);
}

int ranks_on_this_node() { return node_ranks(); }

std::vector<std::string> worker_arguments(const fs::path& program, int ranks,
                                          const fs::path& folder, const RunOptions& options) {
  return {program.string(), std::string(kWorkerCommand), (folder / "").string(), encode(options),
          std::to_string(ranks)};
}

bool is_worker(std::span<const std::string> arguments) {
  return arguments.size() == 5 && arguments[1] == kWorkerCommand;
}

int run_worker(std::span<const std::string> arguments) {
  watch_for_stop_signals();
  const fs::path folder = arguments[2];
  const RunOptions options = decode(arguments[3]);
  if (!connect_to_supervisor(options.token)) {
    notice("a rank cannot reach the command that started it, on this machine");
    return kRunFailed;
  }
  const bool alone = parse_integer(arguments[4]) == 1;
  std::optional<MpiSession> session;
  if (!alone) session.emplace();
  start_mpi_for_registered_cases();
  const Communicator world = alone ? Communicator::without_mpi() : Communicator(MPI_COMM_WORLD);
  std::optional<RanksLock> lock;
  try {
    if (const int started = launched_ranks(); started > world.size()) {
      throw RunError(fmt::format(
          "mpiexec started {} separate copies, not ranks; it must belong to the MPI that mhdbench "
          "was built with",
          started));
    }
    lock.emplace(world, folder, options.token);
    // The launcher reads from the result whether the run was stopped.
    execute_or_abort(world, folder, options);
    return kDone;
  } catch (const std::runtime_error& error) {
    if (world.is_root() && !lock) notice(error.what());
    if (world.is_root() && lock) {
      record_failure(folder, error.what());
      if (dynamic_cast<const InputError*>(&error) != nullptr)
        std::ofstream{folder / kRefusalMark}.close();
    }
    // Some launchers bury the cause under a report of their own if a rank exits with an error. So
    // the ranks exit with 0 if the error file holds the cause.
    const bool told = !world.is_root() || (lock && fs::exists(folder / kErrorFile));
    return world.all(told) ? kDone : kRunFailed;
  }
}

}  // namespace mhdbench
