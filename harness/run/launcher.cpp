#include "harness/run/launcher.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "harness/config/settings.hpp"
#include "harness/exit_code.hpp"
#include "harness/input/text.hpp"
#include "harness/input/text_file.hpp"
#include "harness/output/messages.hpp"
#include "harness/results/provenance.hpp"
#include "harness/run/ranks.hpp"
#include "harness/run/warnings.hpp"
#include "harness/system/build_info.hpp"
#include "harness/system/launch_environment.hpp"
#include "harness/system/local_mpi.hpp"
#include "harness/system/machine.hpp"
#include "harness/system/signals.hpp"
#include "harness/system/supervisor.hpp"
#include "solver/device/gpu.hpp"
#include "solver/io/durable.hpp"
#include "solver/parallel/decomposition.hpp"

namespace mhdbench {

namespace fs = std::filesystem;

namespace {

constexpr double kGibibyte = 1 << 30;

void require_a_gpu() {
  try {
    std::ignore = gpu::card();
  } catch (const gpu::Error& error) {
    throw InputError(error.what());
  }
}

/// Ranks may have a GPU each, so this checks one rank. The run itself finds out about the rest.
void require_gpu_memory(const std::string& run, double bytes_a_rank) {
  const gpu::Card& card = gpu::card();
  if (bytes_a_rank <= card.bytes) return;
  throw TooLarge(fmt::format(
      "{} needs about {:.1f} GiB of memory on each rank's GPU, and the {} has {:.1f} GiB; "
      "choose a smaller grid, or spread the ranks over more GPUs",
      run, bytes_a_rank / kGibibyte, card.name, card.bytes / kGibibyte));
}

void require_memory(const std::string& run, double bytes_a_rank, int ranks_here) {
  if (const double needed = bytes_a_rank * ranks_here; needed > usable_memory()) {
    throw TooLarge(
        fmt::format("{} needs about {:.1f} GiB of memory on this machine, which offers {:.1f} GiB; "
                    "choose a smaller grid or fewer jobs, or spread the ranks over more nodes",
                    run, needed / kGibibyte, usable_memory() / kGibibyte));
  }
  if (bytes_a_rank > memory_of_a_process()) {
    throw TooLarge(
        fmt::format("{} needs about {:.1f} GiB of memory in each rank, and ulimit allows {:.1f} "
                    "GiB; raise that limit, or choose more ranks or a smaller grid",
                    run, bytes_a_rank / kGibibyte, memory_of_a_process() / kGibibyte));
  }
}

/// Neither CUDA nor MPI survives a fork, and a program's own cases may have started threads.
bool may_fork() {
  int has_mpi = 0;
  MPI_Initialized(&has_mpi);
  return chosen_device() == Device::kCpu && has_mpi == 0 && !has_registered_cases();
}

}  // namespace

Launcher::Launcher(const Communicator* world, Limits limits) : Runner(limits), world_(world) {
  const int ranks = limits.ranks;
  if (world != nullptr && ranks != 0 && ranks != world->size()) {
    throw InputError(fmt::format(
        "--ranks {} contradicts the {} ranks that the MPI launcher started; leave it out", ranks,
        world->size()));
  }
  if (world != nullptr && limits.jobs > 1) {
    throw InputError(
        "under an MPI launcher, runs are made one at a time; leave --jobs out, or start mhdbench "
        "alone");
  }
  if (device_ == Device::kGpu) require_a_gpu();
}

int Launcher::jobs() const {
  if (world_ != nullptr || limits().jobs != 0 || limits().ranks != 0) return Runner::jobs();
  // Each job holds a context on the GPU, and they take turns there.
  constexpr Index kMostGpuJobs = 4;
  return static_cast<int>(device_ == Device::kGpu ? std::min<Index>(usable_cores(), kMostGpuJobs)
                                                  : usable_cores());
}

bool Launcher::may_share(const Configuration& configuration) const {
  constexpr Index kMostCells = 16384;
  return limits().jobs != 0 || product(configuration.cells) <= kMostCells;
}

int Launcher::ranks_for(const Configuration& configuration, Occasion occasion) const {
  const auto at_most = [&](Index limit) {
    if (limit <= 1) return 1;
    const Index3 sides = least_sides_of(configuration.make_case()->problem());
    return static_cast<int>(most_ranks(configuration.cells, sides, limit));
  };
  // A sweep's smallest grids would otherwise rule out several ranks for all of its runs.
  if (limits().ranks != 0)
    return occasion == Occasion::kSingle ? limits().ranks : at_most(limits().ranks);
  if (device_ == Device::kGpu && world_ == nullptr) return 1;
  // Below this many cells a rank, starting ranks and exchanging halos costs more than it saves.
  constexpr Index kFewestCells = 4096;
  const Index cores = usable_cores() / (occasion == Occasion::kSideBySide ? jobs() : 1);
  return at_most(world_ != nullptr ? world_->size()
                                   : std::min(cores, product(configuration.cells) / kFewestCells));
}

void Launcher::check(const Configuration& configuration, Occasion occasion) const {
  if (world_ == nullptr && limits().ranks == 0 && is_one_of_several_slurm_tasks()) {
    throw InputError(
        "srun started separate copies of this program, not MPI ranks; use srun --mpi=pmix or "
        "mpirun. If each copy should launch ranks of its own, give their number with --ranks");
  }
  if (world_ != nullptr && world_->size() == 1 && limits().ranks == 0 && launched_ranks() > 1) {
    throw InputError(fmt::format(
        "the launcher started {} separate copies of this program, not MPI ranks, so it does not "
        "fit the MPI that mhdbench was built with. Use that MPI's mpiexec, or another plugin from "
        "'srun --mpi=list'. If each copy should run alone, give --ranks 1",
        launched_ranks()));
  }
  const int ranks = occasion == Occasion::kSingle && world_ != nullptr
                        ? world_->size()
                        : ranks_for(configuration, occasion);
  const auto subject = configuration.make_case();
  const Index3 split =
      require_split(configuration.cells, least_sides_of(subject->problem()), ranks);
  validate(subject->problem());
  for (const std::string& warning : warnings_about(configuration, *subject)) {
    if (warnings_.insert(warning).second) notice("warning: " + warning);
  }

  const int here = world_ != nullptr ? std::min(ranks, ranks_on_this_node()) : ranks;
  const Problem problem = on_chosen_device(subject->problem());
  const std::string name = RunId(configuration).name();
  if (ranks < limits().ranks && warnings_.insert(name).second)
    notice(fmt::format("warning: {} is too small for {} ranks, and takes {}", name, limits().ranks,
                       ranks));
  if (device_ == Device::kGpu)
    require_gpu_memory(name, gpu_memory_estimate(problem, split) / ranks);
  require_memory(name, memory_estimate(problem, split) / ranks,
                 here * (occasion == Occasion::kSideBySide ? jobs() : 1));
}

Provenance Launcher::provenance() const { return mhdbench::provenance(device_); }

Json Launcher::config_of(const Configuration& configuration) const {
  return configuration_json(configuration);
}

Result Launcher::run(const Configuration& configuration, const RunLock& lock,
                     Occasion occasion) const {
  const fs::path& folder = lock.folder();
  watch_for_stop_signals();
  write_file(folder / kProvenanceFile, provenance().json().set("format", kResultFormat).dump());
  write_file(folder / kConfigFile, configuration_json(configuration).dump());
  for (const std::string_view name : {kErrorFile, kRefusalMark, kLastSoundFile})
    fs::remove(folder / name);
  const bool shared = occasion == Occasion::kSideBySide;
  const ProgressStyle shown =
      isatty(STDERR_FILENO) != 0 && !shared ? ProgressStyle::kBar : ProgressStyle::kLines;
  const RunOptions options{limits().quiet ? ProgressStyle::kNone : shown,
                           occasion == Occasion::kSingle, seconds_left(), lock.token(),
                           shared ? jobs() : 1};
  const int ranks = ranks_for(configuration, occasion);
  try {
    if (world_ != nullptr) {
      run_on_launched_ranks(*world_, ranks, folder, options);
    } else {
      // The command that continues a run has made only a part of it.
      const bool timed = occasion == Occasion::kTimed && !fs::exists(folder / kCheckpointFile) &&
                         !fs::exists(folder / kPreviousCheckpointFile);
      const double seconds = spawn(ranks, folder, options, timed);
      if (timed) record_command_seconds(folder, seconds);
    }
  } catch (const RunError& error) {
    if (!fs::exists(folder / kErrorFile)) record_failure(folder, error.what());
    throw;
  }
  return Result::read(folder);
}

double Launcher::spawn(int ranks, const fs::path& folder, const RunOptions& options, bool timed) {
  std::vector<std::string> command = worker_arguments(program_path(), ranks, folder, options);
  const std::string mpiexec = fs::exists(build_info::mpiexec) ? build_info::mpiexec : "mpiexec";
  if (ranks > 1) command.insert(command.begin(), {mpiexec, "-n", std::to_string(ranks)});
  prepare_local_mpi();
  Supervised workers{.arguments = command, .ranks = Supervised::Ranks{options.token, ranks}};
  if (ranks == 1 && !timed && may_fork()) workers.body = [&] { return run_worker(command); };
  const SupervisedEnd supervised = supervise(workers);
  const ProcessEnd end = supervised.process;
  if (fs::exists(folder / kErrorFile)) {
    const std::string message(trimmed(read_text_file(folder / kErrorFile)));
    if (fs::remove(folder / kRefusalMark)) throw InputError(message);
    throw RunError(message);
  }
  if (end.signal == 0 && end.exit_code == kDone) return supervised.wall_seconds;
  if (supervised.timed_out) {
    throw RunError(
        fmt::format("a rank of the run in {} died or did not start, so the others were ended",
                    folder.string()));
  }
  if (end.exit_code == kNotStarted) {
    throw RunError(
        fmt::format("cannot start {}; install MPI's launcher, or use --ranks 1", command.front()));
  }
  throw RunError(fmt::format("the run in {} ended with {}{}; any messages above are its own",
                             folder.string(),
                             end.signal != 0 ? fmt::format("signal {}", end.signal)
                                             : fmt::format("exit code {}", end.exit_code),
                             stop_requested() ? " before it could write a checkpoint" : ""));
}

}  // namespace mhdbench
