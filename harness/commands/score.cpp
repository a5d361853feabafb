#include "harness/score/score.hpp"

#include <fmt/format.h>

#include <iostream>

#include "harness/commands/commands.hpp"
#include "harness/commands/request.hpp"
#include "harness/commands/single_run.hpp"
#include "harness/config/settings.hpp"
#include "harness/output/messages.hpp"
#include "harness/score/matching.hpp"
#include "harness/system/local_mpi.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

std::string read_code_name(const Json& name) {
  for (const Scheme& scheme : schemes()) {
    if (folded_name(scheme.name) != folded_name(name.text())) continue;
    name.fail("tables would take it for our own scheme; give the other code's name");
  }
  return to_text(name.value());
}

std::string remarks_on(const Result& result) {
  std::string text;
  if (result.has_cell_field()) {
    text += "The file has b at the cells, so it is compared with exact volume averages.\n";
  }
  if (result.scored && result.scored->single_precision) {
    text += "The file has single precision, which may limit the error; write doubles.\n";
  }
  if (!result.cost.core_seconds) {
    text += "With --core-seconds, the result joins the comparisons of work and precision.\n";
  }
  return text;
}

class ScoreCommand : public Command {
 public:
  void declare(OptionList& options) override {
    request_.declare_case(options, "The case that it ran").required();
    options.text("file", file_, "", "In the layout of our snapshots, or an Athena++ .athdf")
        .required();
    options.text("faces", second_file_, "",
                 "A second file of the same output, such as one with b on faces");
    request_.declare_parameters(options);
    options.value("--name", name_, "TEXT", "Its name in tables; Athena++ or other by default",
                  read_code_name);
    options.value("--core-seconds", core_seconds_, "TIME",
                  "Its run time times its cores, such as 640 or 11m", read_duration);
    out_.declare(options);
    options.flag("--overwrite", overwrite_, "Replace a result that the folder holds");
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  RequestOptions request_;
  std::filesystem::path file_;
  std::filesystem::path second_file_;
  std::optional<std::string> name_;
  std::optional<double> core_seconds_;
  OutOption out_;
  bool overwrite_ = false;
};

ExitCode ScoreCommand::run(const Context& context) const {
  const Json request = request_.merged();
  const CaseDefinition& definition = read_case(request);
  for (const Setting& setting : read_settings(definition, request_.settings)) {
    if (declaration_of(definition.name, setting.name).role != Role::kProblem) {
      request_.settings[setting.name].fail(
          "this sets up our own solver, not the problem; leave it out");
    }
  }
  prepare_local_mpi();
  start_mpi_for_registered_cases();
  const auto files = second_file_.empty() ? std::vector{file_} : std::vector{file_, second_file_};
  ForeignState state = read_foreign_state(files);
  Configuration configuration = configuration_for(request, state);
  const Scheme scheme =
      foreign_scheme(name_.value_or(state.layout == "athdf" ? "Athena++" : "other"));
  // A config file may also hold settings of our solver.
  configuration =
      configure(definition, scheme, state.cells, RunId(configuration).problem().changes);
  CaseState start(configuration);
  if (const std::string shift = align_box(state, start); !shift.empty())
    notice("warning: " + shift);
  Score scored = score(start, state, file_);
  scored.record.cost.core_seconds = core_seconds_;

  const ClaimedFolder folder(out_, overwrite_, Result::from(scored.record.json()).id, files);
  const Result result = folder.fill([&] {
    scored.write(folder.path());
    return Result::read(folder.path());
  });
  for (const std::string& doubt : scored.doubts) notice("warning: " + doubt);
  if (context.json) {
    std::cout << result.document.dump();
  } else {
    context.show(metrics_tables(result), {},
                 fmt::format("{}Written to {}", remarks_on(result), folder.path().string()));
  }
  return kDone;
}

}  // namespace

NamedCommand score_command() {
  return {"score", "Compute the metrics of another code's final state",
          std::make_unique<ScoreCommand>(), false};
}

}  // namespace mhdbench
