#include <fmt/format.h>

#include <iostream>

#include "harness/commands/budget.hpp"
#include "harness/commands/commands.hpp"
#include "harness/commands/plan.hpp"
#include "harness/commands/selection.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"
#include "harness/output/messages.hpp"
#include "harness/output/quoting.hpp"
#include "harness/report/tables.hpp"
#include "harness/verify/allowances.hpp"
#include "harness/verify/diagnosis.hpp"
#include "harness/verify/hints.hpp"
#include "harness/verify/junit.hpp"
#include "harness/verify/verdict.hpp"
#include "harness/verify/verdict_file.hpp"
#include "solver/io/durable.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

struct Shard {
  std::int64_t index;
  std::int64_t count;
};

Shard read_shard(const Json& option) {
  const std::vector<std::string> parts = split(option.text(), '/');
  const Shard shard{parse_integer(parts.front()), parse_integer(parts.back())};
  if (parts.size() != 2 || shard.index < 1 || shard.index > shard.count) {
    option.fail("write it as I/N with I from 1 to N, like 3/16");
  }
  return shard;
}

/// Returns the runs of shard I/N: every N-th run, from the I-th on.
std::vector<Configuration> share_of(const Shard& shard, const std::vector<Configuration>& runs) {
  if (shard.index > std::ssize(runs)) {
    throw InputError(fmt::format("--shard: the selection has only {} runs", runs.size()));
  }
  std::vector<Configuration> own;
  for (std::int64_t i = 0; i < std::ssize(runs); ++i) {
    if (i % shard.count == shard.index - 1) own.push_back(runs[i]);
  }
  return own;
}

ExitCode show_shard(const Context& context, const std::vector<Outcome>& outcomes) {
  context.show({}, Json::object({{"format", 1}, {"runs", outcomes_json(outcomes)}}),
               fmt::format("{} of the shard's {} runs are done, and nothing was checked. The same "
                           "command without --shard gives the verdict.",
                           results_of(outcomes).size(), outcomes.size()));
  return any_failed(outcomes) ? kRunFailed : kDone;
}

/// Returns the tables to print. The gate has hundreds of convergence tables, so they appear only in
/// the report and with --json.
std::vector<Table> tables_of(const Context& context, const Suite& suite,
                             const std::vector<Result>& results,
                             const std::vector<Finding>& findings, const Reference& paper) {
  std::vector<Table> tables;
  if (context.json || !suite.must_cover) tables = accuracy_tables(results, paper);
  if (Table waves = wave_table(results); !waves.rows.empty()) tables.push_back(waves);
  for (const CheckKind kind : {CheckKind::kPaper, CheckKind::kTiming}) {
    const auto ran = [&](const Finding& finding) {
      return finding.kind == kind && finding.verdict != Verdict::kNotRun;
    };
    if (std::ranges::any_of(findings, ran)) tables.push_back(findings_table(findings, kind));
  }
  // The lines below the table count the checks that were not run, so the text can do without the
  // rows that hold nothing else.
  Table& summary = tables.emplace_back(summary_table(findings));
  if (!context.json)
    std::erase_if(summary.rows, [](const Table::Row& row) { return row.back().text == "not run"; });
  return tables;
}

/// A hint at a wrong declaration explains most failures at once, and so comes first.
std::vector<std::string> diagnosis_with_hints(const std::vector<Finding>& findings,
                                              const References& references,
                                              const std::vector<Outcome>& outcomes,
                                              const Declarations& declarations) {
  std::vector<std::string> lines = hints_at_declarations(declarations, outcomes, findings);
  std::ranges::move(diagnosis_of(findings, references), std::back_inserter(lines));
  return lines;
}

/// The diagnosis is printed first, and again at the end, where the reader of a CI log looks.
void show_verdict(const Context& context, const std::vector<Table>& tables,
                  const VerdictFile& verdict, const std::string& remarks) {
  std::string diagnosis;
  for (const std::string& line : verdict.diagnosis) diagnosis += line + "\n";
  if (!diagnosis.empty()) diagnosis += "\n";
  if (!context.json) std::cout << diagnosis;
  std::string failures = reasons_not_run(verdict.findings);
  for (const LikeFailures& fold : folded_failures(verdict.findings))
    failures += fold.description() + "\n";
  context.show(tables, context.json ? verdict.json() : Json(),
               fmt::format("{}{}{}For every check and the figures: mhdbench report {}\n{}",
                           failures, diagnosis, remarks, shell_quoted(verdict.folder.string()),
                           verdict_line(verdict.suite, verdict.findings)));
}

class VerifyCommand : public Command {
 public:
  void declare(OptionList& options) override {
    suite_.declare(options);
    options.flag("--dry-run", dry_run_,
                 "List the runs; for our solver, with estimated time and memory");
    options.flag("--timing", timing_, "Check ratios of times too");
    options.text("--junit", junit_, "FILE", "Write the checks as JUnit XML");
    options.value("--shard", shard_, "I/N",
                  "Make only every N-th run from the I-th on, and check nothing", read_shard);
    options.value("--budget", budget_, "TIME",
                  "Make the cheapest missing runs that fit this time, and keep those of any build",
                  read_duration);
  }
  void prepare() const override;
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  [[nodiscard]] std::string code_file() const {
    const fs::path& code = suite_.launch.code;
    return code.empty() ? "" : fs::absolute(code).lexically_normal().string();
  }

  /// Returns the options, with any --budget as the limit on wall time.
  [[nodiscard]] SuiteOptions suite_options() const;

  SuiteOptions suite_;
  bool dry_run_ = false;
  bool timing_ = false;
  fs::path junit_;
  std::optional<Shard> shard_;
  std::optional<double> budget_;
};

/// Removes the verdict of an earlier `verify`, and writes a failure to the JUnit file. So if this
/// command ends in an error, no earlier pass is left behind.
void VerifyCommand::prepare() const {
  if (dry_run_) return;
  const fs::path suite = suite_.suite;
  const fs::path folder = suite_.out.folder("verify-" + suite.stem().string());
  std::error_code absent;
  VerdictFile::retract(folder, suite.stem(), code_file());
  if (suite_.out.given.empty() && suite == suite.stem()) {
    // The name of a suite, unlike that of a file, may be spelled in any case.
    for (const fs::directory_entry& entry : fs::directory_iterator(folder.parent_path(), absent)) {
      if (folded_name(entry.path().string()) != folded_name(folder.string())) continue;
      VerdictFile::retract(entry.path(), suite.stem(), code_file());
    }
  }
  if (junit_.empty()) return;
  require_junit_or_nothing(junit_);
  const Finding unfinished{.label = "verify ended before its verdict",
                           .verdict = Verdict::kFail,
                           .cause = "see its messages"};
  clear_abandoned_writes(junit_.parent_path());
  write_file(junit_, junit_xml("mhdbench", {unfinished}));
}

SuiteOptions VerifyCommand::suite_options() const {
  SuiteOptions options = suite_;
  if (!budget_) return options;
  if (shard_ || timing_ || options.fresh || !options.launch.code.empty() ||
      options.launch.limits.max_wall > 0) {
    throw InputError(
        "--budget chooses among our own runs and limits their time itself; leave out --code, "
        "--fresh, --max-wall, --shard and --timing");
  }
  options.launch.limits.max_wall = *budget_;
  return options;
}

ExitCode VerifyCommand::run(const Context& context) const {
  if (shard_ && (timing_ || !junit_.empty())) {
    throw InputError("--shard: a shard judges nothing, so it takes neither --timing nor --junit");
  }
  Selection selection(suite_options(), context, timing_);
  const References references = selection.references(false);
  if (shard_) selection.runs = share_of(*shard_, selection.runs);
  if (dry_run_) {
    (suite_.launch.code.empty() ? show_plan : show_plan_of_code)(context, selection);
    return kDone;
  }

  const std::string& suite = selection.suite.name;
  const BudgetedRuns runs = budget_ ? run_within_budget(selection) : BudgetedRuns{selection.run()};
  const std::vector<Outcome>& outcomes = runs.outcomes;
  if (shard_) return show_shard(context, outcomes);
  const std::vector<Finding> findings = selection.conclude(outcomes, references);
  if (runs.left > 0 && count(findings, Verdict::kNotRun) == findings.size())
    throw Stopped("no check can be judged yet. " + std::string(trimmed(runs.remarks())));
  const VerdictFile verdict{
      suite,
      code_file(),
      selection.runner->provenance().build,
      diagnosis_with_hints(findings, references, outcomes, selection.runner->declarations()),
      findings,
      selection.folder};
  const std::vector<Table> tables = tables_of(context, selection.suite, results_of(outcomes),
                                              findings, suite_.reference.paper_if_any(context));
  verdict.write();
  if (!junit_.empty()) write_file(junit_, junit_xml(suite, findings));
  show_verdict(context, tables, verdict, runs.remarks());
  if (has_unexpected_failed_run(outcomes, findings)) return kRunFailed;
  if (!passed(findings)) return kCheckFailed;
  return runs.left > 0 ? kStopped : kDone;
}

}  // namespace

NamedCommand verify_command() {
  return {"verify", "Run a suite and check it against theory, the paper and recorded values",
          std::make_unique<VerifyCommand>()};
}

}  // namespace mhdbench
