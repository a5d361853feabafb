#include <fmt/core.h>

#include "harness/commands/selection.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"
#include "harness/output/messages.hpp"
#include "harness/output/quoting.hpp"
#include "harness/report/tables.hpp"
#include "harness/run/estimate.hpp"
#include "harness/verify/verdict.hpp"
#include "solver/io/durable.hpp"
#include "solver/names.hpp"

namespace mhdbench {
namespace {

void show_plan(const Context& context, const Selection& selection) {
  Table table{.name = "plan",
              .title = "Runs of suite " + selection.suite.name,
              .columns = {"run", "ranks", "time", "core-seconds", "MiB", "command"},
              .note =
                  "Nothing was run. Times are estimates from one step on a small grid here, "
                  "without the start of MPI."};
  Estimator estimate;
  double seconds = 0;
  double bytes = 0;
  for (const auto* runs : {&selection.runs, &selection.timed_runs}) {
    for (const Configuration& run : *runs) {
      const int ranks = context.launcher.ranks_for(run);
      const Estimate cost = estimate(run, ranks);
      seconds += cost.core_seconds / ranks;
      bytes = std::max(bytes, cost.bytes);
      table.rows.push_back({RunId(run).name(), number_cell(ranks, "g"),
                            duration_text(cost.core_seconds / ranks),
                            number_cell(cost.core_seconds, ".1f"),
                            number_cell(cost.bytes / (1 << 20), ".0f"), RunId(run).command()});
    }
  }
  context.show({table},
               Json::object({{"format", 1},
                             {"suite", selection.suite.name},
                             {"runs", table.rows.size()},
                             {"seconds", seconds},
                             {"bytes", bytes}}),
               fmt::format("{} runs, about {}; the largest needs {:.0f} MiB", table.rows.size(),
                           duration_text(seconds), bytes / (1 << 20)));
}

/// Makes every N-th run, from the I-th on, and judges nothing.
ExitCode run_shard(const Context& context, Selection selection) {
  const Json option = option_value("--shard", context.options.shard);
  const std::vector<std::string> parts = split(option.text(), '/');
  const std::int64_t index = option.blame([&] { return parse_integer(parts.front()); });
  const std::int64_t count = option.blame([&] { return parse_integer(parts.back()); });
  if (parts.size() != 2 || index < 1 || index > count) {
    option.fail("write it as I/N with I from 1 to N, like 3/16");
  }
  if (index > std::ssize(selection.runs)) {
    option.fail(fmt::format("the selection has only {} runs", selection.runs.size()));
  }
  if (context.options.timing || !context.options.junit.empty()) {
    option.fail("a shard judges nothing, so it takes neither --timing nor --junit");
  }
  std::vector<Configuration> own;
  for (std::int64_t i = index - 1; i < std::ssize(selection.runs); i += count) {
    own.push_back(selection.runs[i]);
  }
  selection.runs = own;
  if (context.options.dry_run) {
    show_plan(context, selection);
    return kDone;
  }
  const std::vector<Outcome> outcomes = selection.run(context, selection.folder(context));
  context.show({}, Json::object({{"format", 1}, {"runs", outcomes_json(outcomes)}}),
               fmt::format("{} of the shard's {} runs are done, and nothing was checked. The same "
                           "command without --shard gives the verdict.",
                           results_of(outcomes).size(), outcomes.size()));
  return any_failed(outcomes) ? kRunFailed : kDone;
}

}  // namespace

void withdraw_verdict(const Options& options) {
  namespace fs = std::filesystem;
  if (options.dry_run) return;
  const fs::path suite = options.subject.empty() ? kDefaultSuite : options.subject;
  const std::string name = safe_file_name("verify-" + suite.stem().string());
  std::error_code absent;
  fs::remove((options.out.empty() ? fs::path("out") / name : fs::path(options.out)) / kVerdictFile,
             absent);
  if (options.out.empty() && suite == suite.stem()) {
    // The name of a suite, unlike that of a file, may be spelled in any case.
    for (const fs::directory_entry& entry : fs::directory_iterator("out", absent)) {
      if (folded_name(entry.path().filename().string()) != folded_name(name)) continue;
      fs::remove(entry.path() / kVerdictFile, absent);
    }
  }
  if (options.junit.empty()) return;
  const Finding unfinished{.label = "verify ended before its verdict",
                           .verdict = Verdict::kFail,
                           .cause = "see its messages"};
  clear_abandoned_writes(fs::path(options.junit).parent_path());
  write_file(options.junit, junit_xml("mhdbench", {unfinished}));
}

ExitCode verify_command(const Context& context) {
  const Options& options = context.options;
  const Selection selection = Selection::of(context);
  const References references = selection.references(context, false);
  if (!options.shard.empty()) return run_shard(context, selection);
  if (options.dry_run) {
    show_plan(context, selection);
    return kDone;
  }

  const std::string& suite = selection.suite.name;
  const auto folder = selection.folder(context);
  const std::vector<Outcome> outcomes = selection.run(context, folder);
  const std::vector<Finding> findings =
      judge(selection.suite, outcomes, references, options.timing);

  std::vector<Table> tables = accuracy_tables(results_of(outcomes), context.paper_if_any());
  for (const CheckKind kind : {CheckKind::kPaper, CheckKind::kTiming}) {
    const auto ran = [&](const Finding& finding) {
      return finding.kind == kind && finding.verdict != Verdict::kNotRun;
    };
    if (std::ranges::any_of(findings, ran)) tables.push_back(findings_table(findings, kind));
  }
  tables.push_back(summary_table(findings));
  std::string failures;
  for (const Finding& finding : findings) {
    if (finding.verdict == Verdict::kFail) failures += describe_failure(finding) + "\n";
  }
  const Json verdict = verdict_json(suite, findings);
  write_file(folder / kVerdictFile, verdict.dump());
  if (!options.junit.empty()) write_file(options.junit, junit_xml(suite, findings));
  context.show(tables, verdict,
               fmt::format("{}For every check and the figures: mhdbench report {}\n{}", failures,
                           shell_quoted(folder.string()), verdict_line(suite, findings)));
  if (any_failed(outcomes)) return kRunFailed;
  return passed(findings) ? kDone : kCheckFailed;
}

}  // namespace mhdbench
