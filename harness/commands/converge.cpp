#include <fmt/format.h>

#include <map>
#include <set>

#include "cases/support/exact_case.hpp"
#include "harness/commands/commands.hpp"
#include "harness/commands/request.hpp"
#include "harness/commands/shared_options.hpp"
#include "harness/config/settings.hpp"
#include "harness/report/tables.hpp"
#include "harness/results/final_averages.hpp"
#include "harness/results/self_convergence.hpp"

namespace mhdbench {

namespace {

/// Whether the case has no exact solution, so that its orders must come from comparing the final
/// states on several grids. That does not work with a random force, which makes the flow chaotic,
/// or with max_steps, which ends each grid at a different time.
bool needs_self_convergence(const Configuration& configuration) {
  const auto subject = configuration.make_case();
  const Problem& problem = subject->problem();
  return dynamic_cast<const ExactCase*>(subject.get()) == nullptr && !problem.forcing &&
         problem.max_steps == 0 && problem.end_time > problem.start_time;
}

/// Makes our solver write a snapshot at the end. Setting an interval does not change the steps.
void ask_for_final_state(Configuration& run) {
  if (is_foreign(run.scheme->name) || run.parameters.real("snapshot_interval") > 0) return;
  std::vector<Setting> settings = run.changes;
  settings.push_back({"snapshot_interval", run.parameters.real("t_end")});
  run = configure(*run.definition, *run.scheme, run.cells, settings);
}

/// Makes a table for each study whose runs are in `boxes`, which maps RunId::key() to the grid. For
/// a study without orders, adds the reason to `closing`.
std::vector<Table> self_convergence_tables(const std::vector<Result>& results,
                                           const std::map<std::string, Grid>& boxes,
                                           std::string& closing) {
  std::vector<Table> tables;
  for (const Study& study : studies_of(results)) {
    const auto box = boxes.find(study.results.front()->id.key());
    if (box == boxes.end()) continue;
    Table table = self_convergence_table(study.by_scheme(), box->second.periodic());
    table.name += "-" + study.name;
    table.title += ": " + study.title;
    if (table.rows.empty()) {
      closing += fmt::format("{} has no orders by self-convergence. {}\n", study.title, table.note);
    } else {
      tables.push_back(table);
    }
  }
  return tables;
}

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
  std::map<std::string, Grid> self_converging;
  std::string closing;
  for (Json& one : scan_of(request)) {
    if (one.find("scheme") == nullptr)
      one.set("scheme", default_schemes(read_case(one), runner->schemes()));
    const std::size_t grids = read_sizes(one["n"], read_case(one).proportions).size();
    for (Configuration& configuration : configurations_of(one, *runner)) {
      const RunId id(configuration);
      if (!names.insert(id.command()).second)
        throw InputError(id.name() + " is asked for twice; give each value of a list once");
      if (grids == 2 && needs_self_convergence(configuration))
        closing = "The case has no exact solution. Three grids give orders by self-convergence.\n";
      if (grids > 2 && needs_self_convergence(configuration)) {
        self_converging.emplace(id.key(), configuration.make_case()->problem().grid);
        ask_for_final_state(configuration);
      }
      configurations.push_back(configuration);
    }
  }
  const auto folder = out_.folder("converge-" + configurations.front().definition->name);
  const std::vector<Outcome> outcomes =
      Sweep(*runner, folder, {.fresh = fresh_, .keeps_fields = !self_converging.empty()})
          .run(configurations);

  const std::vector<Result> results = results_of(outcomes);
  for (const Result& result : results) {
    if (!self_converging.empty()) keep_only_final_state(result.folder);
  }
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
  std::ranges::move(self_convergence_tables(results, self_converging, closing),
                    std::back_inserter(tables));
  for (const Table& table : tables) write_table(table, folder / "tables");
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
