#include <fmt/format.h>

#include "harness/commands/commands.hpp"
#include "harness/commands/request.hpp"
#include "harness/commands/single_run.hpp"
#include "harness/config/settings.hpp"
#include "harness/output/messages.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// Prepares a start from t = 0, by moving aside what the run has written so far.
void start_again(const fs::path& folder) {
  std::string message = folder.string() + " has no checkpoint, so the run starts from t = 0";
  if (fs::exists(folder / kResultFile) || fs::exists(folder / (snapshot_name(0) + ".h5"))) {
    const fs::path aside = free_name(folder / kSupersededFolder / "run");
    move_run_aside(folder, aside);
    message += "; its earlier output is now in " + aside.string();
  }
  notice(message);
}

class ResumeCommand : public Command {
 public:
  void declare(OptionList& options) override {
    options.text("folder", folder_, "", "The run's folder").required();
    request_.declare_settings(options, "Change t_end, max_steps, or what is written");
    launch_.declare(options);
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  fs::path folder_;
  RequestOptions request_;
  LaunchOptions launch_;
};

ExitCode ResumeCommand::run(const Context& context) const {
  const auto runner = launch_.runner(context);
  const fs::path& folder = folder_;
  if (holds_job(folder)) {
    throw InputError(
        folder.string() +
        " holds another code's run, which has no checkpoints; repeat its command with --overwrite");
  }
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
  const Json& changes = request_.settings;
  for (const Setting& setting : read_settings(read_case(request), changes)) {
    if (!declaration_of(request["case"].text(), setting.name).may_change_on_resume) {
      changes[setting.name].fail(
          "this would make another run; resume changes only t_end, max_steps and what is written");
    }
    request.set(setting.name, setting.value);
  }

  if (fs::exists(folder / kResultFile)) {
    const Result last = Result::read(folder);
    const bool same = configuration_json(read_configuration(last.document["config"])).dump() ==
                      configuration_json(read_configuration(request)).dump();
    if (last.status == Status::kFinished && same && !last.is_altered()) {
      forget_failure(folder);
      return show_result(context, last);
    }
    // A limit that has been reached would stop the run again at once.
    if (last.status == Status::kReachedMaxSteps && changes.find("max_steps") == nullptr &&
        last.parameter("max_steps") == request["max_steps"].real()) {
      request.set("max_steps", 0);
    }
  }
  const Configuration configuration = read_configuration(request);
  runner->check(configuration, Occasion::kSingle);
  if (!fs::exists(folder / kCheckpointFile) && !fs::exists(folder / kPreviousCheckpointFile)) {
    start_again(folder);
  }
  try {
    return show_result(context, runner->run(configuration, lock, Occasion::kSingle));
  } catch (const InputError&) {
    write_file(folder / kConfigFile, original);
    throw;
  }
}

}  // namespace

NamedCommand resume_command() {
  return {"resume", "Continue a run from its last checkpoint", std::make_unique<ResumeCommand>()};
}

}  // namespace mhdbench
