#include "harness/run/launcher.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "harness/exit_code.hpp"
#include "harness/input/settings.hpp"
#include "harness/input/text.hpp"
#include "harness/input/text_file.hpp"
#include "harness/output/messages.hpp"
#include "harness/results/provenance.hpp"
#include "harness/run/ranks.hpp"
#include "harness/run/warnings.hpp"
#include "harness/system/build_info.hpp"
#include "harness/system/local_mpi.hpp"
#include "harness/system/machine.hpp"
#include "harness/system/process.hpp"
#include "harness/system/signals.hpp"
#include "solver/io/durable.hpp"
#include "solver/parallel/decomposition.hpp"

namespace mhdbench {

namespace fs = std::filesystem;

Launcher::Launcher(const Communicator* world, Limits limits) : Runner(limits), world_(world) {
  const int ranks = limits.ranks;
  if (world != nullptr && ranks != 0 && ranks != world->size()) {
    throw InputError(fmt::format(
        "--ranks {} contradicts the {} ranks that the MPI launcher started; leave it out", ranks,
        world->size()));
  }
}

int Launcher::ranks_for(const Configuration& configuration) const {
  if (limits().ranks != 0) return limits().ranks;
  // Below this many cells a rank, starting ranks and exchanging halos costs more than it saves.
  constexpr Index kFewestCells = 4096;
  const Index limit =
      world_ != nullptr
          ? world_->size()
          : std::min<Index>(usable_cores(), product(configuration.cells) / kFewestCells);
  return static_cast<int>(most_ranks(configuration.cells, configuration.scheme->halo(), limit));
}

void Launcher::check(const Configuration& configuration, bool alone) const {
  if (world_ == nullptr && limits().ranks == 0 && is_one_of_several_slurm_tasks()) {
    throw InputError(
        "srun started separate copies of this program, not MPI ranks; use srun --mpi=pmix or "
        "mpirun. If each copy should launch ranks of its own, give their number with --ranks");
  }
  const int ranks = alone && world_ != nullptr ? world_->size() : ranks_for(configuration);
  const Index3 split = require_split(configuration.cells, configuration.scheme->halo(), ranks);
  const auto subject = configuration.make_case();
  validate(subject->problem());
  for (const std::string& warning : warnings_about(configuration, *subject)) {
    if (warnings_.insert(warning).second) notice("warning: " + warning);
  }

  const int here = world_ != nullptr ? std::min(ranks, ranks_on_this_node()) : ranks;
  const double needed = memory_estimate(subject->problem(), split) * here / ranks;
  if (needed > usable_memory()) {
    constexpr double kGibibyte = 1 << 30;
    throw InputError(
        fmt::format("{} needs about {:.1f} GiB of memory on this machine, which offers {:.1f} GiB; "
                    "choose a smaller grid, or spread the ranks over more nodes",
                    RunId(configuration).name(), needed / kGibibyte, usable_memory() / kGibibyte));
  }
}

Json Launcher::provenance() const { return mhdbench::provenance(); }

Json Launcher::config_of(const Configuration& configuration) const {
  return configuration_json(configuration);
}

Result Launcher::run(const Configuration& configuration, const RunLock& lock, bool alone) const {
  const fs::path& folder = lock.folder();
  write_file(folder / kProvenanceFile, provenance().set("format", kResultFormat).dump());
  write_file(folder / kConfigFile, configuration_json(configuration).dump());
  for (const std::string_view name : {kErrorFile, kLastSoundFile}) fs::remove(folder / name);
  const ProgressStyle shown =
      isatty(STDERR_FILENO) != 0 ? ProgressStyle::kBar : ProgressStyle::kLines;
  const RunOptions options{limits().quiet ? ProgressStyle::kNone : shown, alone, seconds_left(),
                           lock.ticket()};
  try {
    if (world_ != nullptr) {
      run_with_servants(*world_, ranks_for(configuration), folder, options);
    } else {
      spawn(ranks_for(configuration), folder, options);
    }
  } catch (const RunError& error) {
    if (!fs::exists(folder / kErrorFile)) record_failure(folder, error.what());
    throw;
  }
  return Result::read(folder);
}

void Launcher::spawn(int ranks, const fs::path& folder, const RunOptions& options) {
  std::vector<std::string> command = worker_arguments(program_path(), folder, options);
  const std::string mpiexec = fs::exists(build_info::mpiexec) ? build_info::mpiexec : "mpiexec";
  if (ranks > 1) command.insert(command.begin(), {mpiexec, "-n", std::to_string(ranks)});
  prepare_local_mpi();
  const ProcessEnd end = run_process(command, ranks > 1);
  if (end.signal == 0 && end.exit_code == kDone) return;

  if (fs::exists(folder / kErrorFile)) {
    const std::string message(trimmed(read_text_file(folder / kErrorFile)));
    if (end.exit_code == kBadInput) throw InputError(message);
    throw RunError(message);
  }
  if (stop_requested()) throw Stopped("stopped before the run had begun");
  if (end.exit_code == kNotStarted) {
    throw RunError(
        fmt::format("cannot start {}; install MPI's launcher, or use --ranks 1", command.front()));
  }
  throw RunError(fmt::format("the run in {} ended with {}; any messages above are its own",
                             folder.string(),
                             end.signal != 0 ? fmt::format("signal {}", end.signal)
                                             : fmt::format("exit code {}", end.exit_code)));
}

}  // namespace mhdbench
