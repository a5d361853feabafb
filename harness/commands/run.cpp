#include "harness/commands/commands.hpp"
#include "harness/commands/request.hpp"
#include "harness/commands/single_run.hpp"
#include "harness/config/settings.hpp"

namespace mhdbench {
namespace {

std::vector<std::filesystem::path> input_files_of(const Configuration& configuration) {
  std::vector<std::filesystem::path> files;
  for (const Parameter& parameter : configuration.definition->parameters) {
    if (parameter.is_path) files.emplace_back(configuration.parameters.text(parameter.name));
  }
  return files;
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

  const ClaimedFolder folder(out_, overwrite_, RunId(configuration), input_files_of(configuration));
  return show_result(context, folder.fill([&] {
    return runner->run(configuration, folder.lock(), Occasion::kSingle);
  }));
}

}  // namespace

NamedCommand run_command() { return {"run", "Make one run", std::make_unique<RunCommand>()}; }

}  // namespace mhdbench
