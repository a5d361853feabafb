#include "harness/score/score.hpp"

#include <fmt/core.h>

#include <iostream>

#include "harness/commands/commands.hpp"
#include "harness/commands/single_run.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/settings.hpp"
#include "harness/system/local_mpi.hpp"
#include "solver/io/durable.hpp"
#include "solver/names.hpp"

namespace mhdbench {
namespace {

Entrant entrant_of(const Options& options) {
  Entrant entrant{.name = options.name, .file = options.file};
  for (const Scheme& scheme : schemes()) {
    if (folded_name(scheme.name) != folded_name(options.name)) continue;
    option_value("--name", options.name)
        .fail("tables would take it for our own scheme; give the other code's name");
  }
  if (!options.core_seconds.empty()) {
    const Json time = option_value("--core-seconds", options.core_seconds);
    entrant.core_seconds = time.blame([&] { return parse_duration(time.text()); });
  }
  return entrant;
}

std::string remarks_on(const Result& result) {
  std::string text;
  if (result.has_cell_field()) {
    text += "The file has b at the cells, so it is compared with exact volume averages.\n";
  }
  if (result.document["scored"]["precision"].text() == "single") {
    text += "The file has single precision, which may limit the error; write doubles.\n";
  }
  if (!result.cost("core_seconds")) {
    text += "With --core-seconds, the result joins the comparisons of work and precision.\n";
  }
  return text;
}

}  // namespace

ExitCode score_command(const Context& context) {
  const Options& options = context.options;
  Entrant entrant = entrant_of(options);
  const Json request = merged_request(options);
  const Json given = assignments(options);
  for (const Setting& setting : read_settings(read_case(request["case"]), given)) {
    if (!defines_the_problem(setting.name)) {
      given[setting.name].fail("this sets up our own solver, not the problem; leave it out");
    }
  }
  prepare_local_mpi();
  const MpiSession session;
  const ForeignState state = read_foreign_state(options.file);
  if (entrant.name.empty()) entrant.name = state.layout == "athdf" ? "Athena++" : "other";
  const Json document = score(request, state, entrant);

  const ClaimedFolder folder(context, Result::from(document).id);
  write_file(folder.path() / kResultFile, sealed(document, folder.path()).dump());
  const Result result = Result::read(folder.path());
  if (options.json) {
    std::cout << result.document.dump();
  } else {
    context.show({metrics_table(result)}, {},
                 fmt::format("{}Written to {}", remarks_on(result), folder.path().string()));
  }
  return kDone;
}

}  // namespace mhdbench
