#include "harness/commands/speed_gate.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "harness/config/settings.hpp"
#include "harness/external/code_runner.hpp"
#include "harness/results/paired_times.hpp"
#include "harness/results/run_folder.hpp"
#include "solver/io/durable.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// Makes a run, and returns its processor time.
using TimedRun = std::function<double()>;

bool is_code_file(const fs::path& path) {
  return access(path.c_str(), X_OK) != 0 || folded_name(path.extension().string()) == ".json";
}

std::shared_ptr<RunLock> locked(const fs::path& folder) {
  auto lock = std::make_shared<RunLock>(folder);
  if (lock->acquire(0, 0) != RunLock::Obstacle::kNone)
    throw InputError(
        fmt::format("another command is at work in {}; choose another --out", folder.string()));
  return lock;
}

/// Times another code, by the processor time of its whole command.
TimedRun run_of_code(const fs::path& file, const Json& request, const fs::path& folder) {
  const auto runner =
      std::make_shared<CodeRunner>(CodeFile::read(file), Runner::Limits{.quiet = true});
  const Configuration configuration = read_configuration(request, runner->schemes());
  require_support(*runner, configuration);
  runner->check(configuration, Occasion::kInTurn);
  return [runner, configuration, lock = locked(folder)] {
    return runner->run(configuration, *lock, Occasion::kInTurn).cost.processor_seconds.value_or(0);
  };
}

/// Times a build of mhdbench, by the processor time of its steps. A release before 0.3.0 gives only
/// their wall time, which other work on the machine lengthens.
TimedRun run_of_build(const fs::path& program, const Json& request, const fs::path& folder) {
  const Configuration configuration = read_configuration(request);
  validate(configuration.make_case()->problem());
  const RunId id(configuration);
  const fs::path log = folder.string() + ".log";
  Supervised command{
      .arguments = {fs::absolute(program), "run",
                    id.case_path.empty() ? id.case_name : id.case_path, "--scheme", id.scheme, "-n",
                    fmt::format("{}x{}x{}", id.cells[kX], id.cells[kY], id.cells[kZ]), "--ranks",
                    "1", "--out", folder, "--overwrite", "--quiet"},
      .log = log};
  for (const auto& [name, value] : id.changes)
    command.arguments.insert(command.arguments.end(), {"--set", name + "=" + to_text(value)});
  return [=] {
    write_file(log, "");
    const SupervisedEnd end = supervise(command);
    if (end.process.exit_code != 0 || end.process.signal != 0 || !fs::exists(folder / kResultFile))
      throw RunError(
          fmt::format("{} has not made the run; see {}", program.string(), log.string()));
    const Cost cost = Result::read(folder).cost;
    return cost.processor_seconds.value_or(cost.core_seconds.value_or(0));
  };
}

}  // namespace

void SpeedGate::declare(OptionList& options) {
  options.deferred("--case", request.case_name, "CASE",
                   "For two builds or code files: the case to time");
  options.deferred("--scheme", request.schemes, "NAME", "Its scheme; by default as for run");
  request.declare_sizes(options, false);
  request.declare_settings(options, "Set one of its parameters");
  options.value(
      "--pairs", most_pairs, "N", "The most pairs of runs to make; 96 by default",
      [](const Json& pairs) {
        constexpr std::int64_t kMostPairs = 1000;
        if (pairs.integer() < kFewestPairs || pairs.integer() > kMostPairs)
          pairs.fail(fmt::format("give a number from {} to {}", kFewestPairs, kMostPairs));
        return static_cast<int>(pairs.integer());
      });
  out.declare(options, "Where those runs go; by default out/compare");
}

bool SpeedGate::has_options() const {
  return request.case_name || request.schemes || request.sizes ||
         !request.settings.keys().empty() || most_pairs || !out.given.empty();
}

ExitCode SpeedGate::run(const Context& context, const std::array<fs::path, 2>& sides,
                        double tolerance) const {
  const auto& [first, second] = sides;
  if (!fs::is_regular_file(first) || !fs::is_regular_file(second) ||
      is_code_file(first) != is_code_file(second)) {
    throw InputError(fmt::format(
        "{} and {} must be two folders of results, two builds of mhdbench, or two code files",
        first.string(), second.string()));
  }
  const Json run = request.merged();
  if (run.find("case") == nullptr)
    throw InputError("name the run to time, as in --case vortex -n 32 --set t_end=0.1");

  const fs::path folder = out.folder("compare");
  const auto run_of = is_code_file(first) ? run_of_code : run_of_build;
  const std::array runs{run_of(first, run, folder / "A"), run_of(second, run, folder / "B")};
  create_folder(folder);
  watch_for_stop_signals();
  const auto time = [&](int side) {
    const double seconds = runs.at(side)();
    if (stop_requested()) throw Stopped("stopped before the verdict");
    constexpr double kShortest = 0.005;
    if (seconds < kShortest)
      throw InputError(fmt::format(
          "the run takes {:.1g} s, which is too short to time; choose a finer grid or a later end",
          seconds));
    return seconds;
  };
  // A first run of each side warms the system's caches, and is not counted.
  for (const int side : {0, 1}) time(side);
  constexpr int kUsualPairs = 96;
  const PairedTimes times = time_in_turns(time, tolerance, most_pairs.value_or(kUsualPairs));

  const std::string verdict(kSpeedVerdictNames[static_cast<std::size_t>(times.verdict)]);
  const auto median = [&](int side) {
    return number_cell(quantile(times.seconds.at(side), 0.5), "#.3g");
  };
  const Table table{
      .name = "speed",
      .title = "Processor time of B against A",
      .columns = {"pairs", "seconds A", "seconds B", "B/A", "at least", "at most", "verdict"},
      .rows = {{number_cell(static_cast<double>(times.seconds[0].size()), "g"), median(0),
                median(1), number_cell(times.ratio, ".3f"), number_cell(times.least, ".3f"),
                number_cell(times.most, ".3f"), verdict}},
      .note =
          "Times and the ratio are medians over the pairs. The interval holds the true ratio with "
          "a chance of 99.8 %."};
  const bool slower = times.verdict == SpeedVerdict::kSlower;
  const bool open = times.verdict == SpeedVerdict::kInconclusive;
  context.show({table},
               Json::object({{"format", 1},
                             {"verdict", slower ? "fail"
                                         : open ? "none"
                                                : "pass"},
                             {"failed", slower ? 1 : 0},
                             {"speed", verdict}}),
               open ? "The speed of B is inconclusive; try more --pairs, or a quieter machine"
                    : fmt::format("{}: B is {}, at a tolerance of {:g} %", slower ? "FAIL" : "PASS",
                                  verdict, 100 * tolerance));
  return slower ? kCheckFailed : kDone;
}

}  // namespace mhdbench
