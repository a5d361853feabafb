#include "harness/commands/commands.hpp"
#include "harness/commands/request.hpp"
#include "harness/commands/single_run.hpp"
#include "harness/config/settings.hpp"

namespace mhdbench {
namespace {

/// Replacing a run removes its snapshots.
void require_inputs_outside(const Configuration& configuration,
                            const std::filesystem::path& folder) {
  for (const Parameter& parameter : configuration.definition->parameters) {
    if (!parameter.is_path) continue;
    const std::filesystem::path file = configuration.parameters.text(parameter.name);
    if (!is_file_of_run(file, folder)) continue;
    throw InputError(file.string() +
                     " belongs to the run that --overwrite would remove; choose another --out");
  }
}

class RunCommand : public Command {
 public:
  void declare(OptionList& options) override {
    request_.declare(options, false);
    launch_.declare(options);
    launch_.declare_code(options);
    out_.declare(options);
    options.flag("--overwrite", overwrite_, "Replace a run that the folder holds");
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  RequestOptions request_;
  LaunchOptions launch_;
  OutOption out_;
  bool overwrite_ = false;
};

ExitCode RunCommand::run(const Context& context) const {
  const auto runner = launch_.runner(context);
  const Json request = request_.merged();
  if (request.find("case") == nullptr) {
    throw InputError("name a case, as in 'mhdbench run vortex'; 'mhdbench list' shows them");
  }
  const Configuration configuration = read_configuration(request, runner->schemes());
  require_support(*runner, configuration);
  runner->check(configuration, Occasion::kSingle);

  if (overwrite_) require_inputs_outside(configuration, out_.folder(RunId(configuration).name()));
  const ClaimedFolder folder(out_, overwrite_, RunId(configuration));
  try {
    return show_result(context, runner->run(configuration, folder.lock(), Occasion::kSingle));
  } catch (const InputError&) {
    remove_run(folder.path());  // Its ranks refused it before the first step.
    throw;
  }
}

}  // namespace

NamedCommand run_command() { return {"run", "Make one run", std::make_unique<RunCommand>()}; }

}  // namespace mhdbench
