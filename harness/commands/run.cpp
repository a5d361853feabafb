// The commands that make one run: `run` starts it, and `resume` continues it.

#include <fmt/core.h>

#include <iostream>

#include "harness/commands/single_run.hpp"
#include "harness/input/settings.hpp"
#include "harness/input/text_file.hpp"
#include "harness/output/messages.hpp"
#include "harness/output/quoting.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

ExitCode show_result(const Context& context, const Result& result) {
  const std::string resume = "mhdbench resume " + shell_quoted(result.folder.string());
  if (result.status == kStoppedEarly) {
    notice("stopped early with a checkpoint; continue with: " + resume);
  }
  if (result.status == kReachedMaxSteps && result.document["config"]["spectra"].flag() &&
      result.metric("time") < result.parameter("average_from")) {
    notice("warning: max_steps came before average_from, so the run has no spectra yet");
  }
  if (context.options.json) {
    std::cout << result.document.dump();
  } else {
    const auto cost = [&](std::string_view name) { return result.cost(name).value_or(0); };
    context.show({metrics_table(result)}, {},
                 fmt::format("{} steps on {} rank{} in {}, {:.3g} million cell-stages a "
                             "second\nstate_hash {}\nWritten to {}{}",
                             cost("steps"), cost("ranks"), cost("ranks") > 1 ? "s" : "",
                             duration_text(cost("wall_seconds")), cost("cell_rhs_per_second") / 1e6,
                             result.document["state_hash"].text(), result.folder.string(),
                             result.status == kReachedMaxSteps
                                 ? "\nStopped at max_steps; continue with: " + resume
                                 : ""));
  }
  return result.status == kStoppedEarly ? kStopped : kDone;
}

/// Keeps what the run has written so far.
void start_again(const fs::path& folder) {
  std::string message = folder.string() + " has no checkpoint, so the run starts from t = 0";
  if (fs::exists(folder / kResultFile) || fs::exists(folder / (snapshot_name(0) + ".h5"))) {
    const fs::path aside = free_name(folder / kSupersededFolder / "run");
    move_run_aside(folder, aside);
    message += "; its earlier output is now in " + aside.string();
  }
  notice(message);
}

}  // namespace

ExitCode run_command(const Context& context) {
  const Options& options = context.options;
  const Json request = merged_request(options);
  if (request.find("case") == nullptr) {
    throw InputError("name a case, as in 'mhdbench run vortex'; 'mhdbench list' shows them");
  }
  const Configuration configuration = read_configuration(request);
  context.launcher.check(configuration, true);

  const ClaimedFolder folder(context, RunId(configuration));
  try {
    return show_result(context, context.launcher.run(configuration, folder.lock(), true));
  } catch (const InputError&) {
    remove_run(folder.path());  // Its ranks refused it before the first step.
    throw;
  }
}

ExitCode resume_command(const Context& context) {
  const fs::path folder = context.options.subject;
  if (!fs::exists(folder / kConfigFile)) {
    throw InputError(
        fmt::format("{} holds no run ({} is missing). Start one with 'mhdbench run'; to continue a "
                    "sweep or a suite, repeat its command",
                    folder.string(), kConfigFile));
  }
  RunLock lock(folder);
  acquire(lock);
  const std::string original = read_text_file(folder / kConfigFile);
  Json request = Json::read(folder / kConfigFile);
  const Json changes = assignments(context.options);
  for (const Setting& setting : read_settings(read_case(request["case"]), changes)) {
    if (!may_change_on_resume(setting.name)) {
      changes[setting.name].fail(
          "this would make another run; resume changes only t_end, max_steps and what is written");
    }
    request.set(setting.name, setting.value);
  }

  if (fs::exists(folder / kResultFile)) {
    const Result last = Result::read(folder);
    const bool same = configuration_json(read_configuration(last.document["config"])).dump() ==
                      configuration_json(read_configuration(request)).dump();
    if (last.status == kFinished && same && !last.is_altered()) return show_result(context, last);
    // A limit that has been reached would stop the run again at once.
    if (last.status == kReachedMaxSteps && changes.find("max_steps") == nullptr &&
        last.parameter("max_steps") == request["max_steps"].real()) {
      request.set("max_steps", 0);
    }
  }
  const Configuration configuration = read_configuration(request);
  context.launcher.check(configuration, true);
  if (!fs::exists(folder / kCheckpointFile) && !fs::exists(folder / kPreviousCheckpointFile)) {
    start_again(folder);
  }
  try {
    return show_result(context, context.launcher.run(configuration, lock, true));
  } catch (const InputError&) {
    write_file(folder / kConfigFile, original);
    throw;
  }
}

}  // namespace mhdbench
