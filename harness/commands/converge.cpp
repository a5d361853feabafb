#include <fmt/core.h>

#include "harness/commands/commands.hpp"
#include "harness/input/settings.hpp"
#include "harness/report/tables.hpp"

namespace mhdbench {

ExitCode converge_command(const Context& context) {
  Json request = merged_request(context.options);
  if (request.find("case") == nullptr || request.find("n") == nullptr) {
    throw InputError(
        "name a case and its grids, as in 'mhdbench converge vortex --scheme S4,S6 -n 32,48,64'");
  }
  if (request.find("scheme") == nullptr) request.set("scheme", "S4");
  const std::vector<Configuration> configurations = configurations_of(request);
  const auto folder = context.output_folder("converge-" + read_case(request["case"]).name);
  const std::vector<Outcome> outcomes =
      Sweep(context.launcher, folder, context.options.fresh).run(configurations);

  const std::vector<Result> results = results_of(outcomes);
  const Reference paper = context.paper_if_any();
  std::vector<Table> tables = accuracy_tables(results, paper);
  for (const Study& study : studies_of(results)) {
    if (study.is_timing()) tables.push_back(cost_table(study, paper));
  }
  for (const Table& table : tables) write_table(table, folder / "tables");
  std::string closing;
  for (const auto& [id, result, failure] : outcomes) {
    if (!result) {
      closing +=
          fmt::format("{} {} failed, and has no row: {}\n", id.scheme, id.grid_text(), failure);
    }
  }
  context.show(tables, Json::object({{"format", 1}, {"runs", outcomes_json(outcomes)}}),
               closing + "Written to " + folder.string());
  return any_failed(outcomes) ? kRunFailed : kDone;
}

}  // namespace mhdbench
