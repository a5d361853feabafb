#include <fmt/format.h>

#include <set>

#include "harness/commands/commands.hpp"
#include "harness/commands/request.hpp"
#include "harness/commands/shared_options.hpp"
#include "harness/config/settings.hpp"
#include "harness/report/tables.hpp"

namespace mhdbench {

namespace {

class ConvergeCommand : public Command {
 public:
  void declare(OptionList& options) override {
    request_.declare(options, true);
    launch_.declare(options);
    out_.declare(options);
    reference_.declare(options);
    launch_.declare_code(options);
    launch_.declare_jobs(options);
    options.flag("--fresh", fresh_, "Reuse no earlier run");
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  RequestOptions request_;
  LaunchOptions launch_;
  OutOption out_;
  ReferenceOption reference_;
  bool fresh_ = false;
};

ExitCode ConvergeCommand::run(const Context& context) const {
  const auto runner = launch_.runner(context);
  const Json request = request_.merged();
  if (request.find("case") == nullptr || request.find("n") == nullptr) {
    throw InputError(
        "name a case and its grids, as in 'mhdbench converge vortex --scheme S4,S6 -n 32,48,64'");
  }
  std::vector<Configuration> configurations;
  std::set<std::string> names;
  for (Json& one : scan_of(request)) {
    if (one.find("scheme") == nullptr)
      one.set("scheme", default_schemes(read_case(one), runner->schemes()));
    for (const Configuration& configuration : configurations_of(one, *runner)) {
      const RunId id(configuration);
      if (!names.insert(id.command()).second)
        throw InputError(id.name() + " is asked for twice; give each value of a list once");
      configurations.push_back(configuration);
    }
  }
  const auto folder = out_.folder("converge-" + configurations.front().definition->name);
  const std::vector<Outcome> outcomes =
      Sweep(*runner, folder, {.fresh = fresh_}).run(configurations);

  const std::vector<Result> results = results_of(outcomes);
  const Reference paper = reference_.paper_if_any(context);
  std::vector<Table> tables = accuracy_tables(results, paper);
  for (const Study& study : studies_of(results)) {
    if (study.is_timing()) tables.push_back(cost_table(study, paper));
  }
  if (Table waves = wave_table(results); !waves.rows.empty()) tables.push_back(waves);
  const bool has_a_table = !tables.empty();
  for (const CaseGroup& group : case_groups_of(results)) {
    if (!group.varied.empty() || !has_a_table) tables.push_back(metrics_table(group));
  }
  for (const Table& table : tables) write_table(table, folder / "tables");
  std::string closing;
  for (const auto& [id, result, failure, obstacle, command] : outcomes) {
    if (!result) {
      closing +=
          fmt::format("{} {}{} failed, and has no row: {}\n", id.scheme, id.grid_text(),
                      id.settings_text().empty() ? "" : " with " + id.settings_text(), failure);
    }
  }
  context.show(tables, Json::object({{"format", 1}, {"runs", outcomes_json(outcomes)}}),
               closing + "Written to " + folder.string());
  return any_failed(outcomes) ? kRunFailed : kDone;
}

}  // namespace

NamedCommand converge_command() {
  return {"converge", "Tabulate error, order of convergence and energy loss",
          std::make_unique<ConvergeCommand>()};
}

}  // namespace mhdbench
