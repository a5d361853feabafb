#include <fmt/chrono.h>

#include <iostream>
#include <map>

#include "harness/commands/commands.hpp"
#include "harness/commands/selection.hpp"
#include "harness/input/text.hpp"
#include "harness/system/file_lock.hpp"
#include "harness/verify/verdict.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

/// Whether this is a regression value that is new, or that has moved beyond its tolerance.
bool is_change(const Finding& finding) {
  return finding.kind == CheckKind::kRegression && finding.verdict != Verdict::kPass &&
         finding.measured && std::isfinite(*finding.measured);
}

Table difference_table(const std::vector<Finding>& changes) {
  Table table{.name = "changes",
              .title = "Regression values to record",
              .columns = {"run", "metric", "recorded", "measured", "change"}};
  for (const Finding& change : changes) {
    table.rows.push_back({change.id.name(), change.label,
                          change.expected ? number_cell(change.expected, ".12g") : "none",
                          number_cell(change.measured, ".12g"),
                          number_cell(change.deviation(), "+.2g")});
  }
  return table;
}

/// Writes the changed values to the files in regression/. Another `accept` may have changed those
/// files during the runs, so they are read again under a lock.
void record(const Selection& selection, const std::string& reason,
            const std::vector<Finding>& changes) {
  const std::filesystem::path& folder = selection.reference_folder;
  constexpr double kSecondsToWait = 60;
  FileLock lock(folder / "regression/.lock");
  if (!lock.acquire(kSecondsToWait)) {
    throw RunError(
        fmt::format("another accept is writing in {}; repeat this command, which reuses its runs",
                    folder.string()));
  }
  clear_abandoned_writes(folder / "regression");
  std::map<std::string, Reference> touched;
  for (const Finding& change : changes) {
    const auto [entry, is_new] = touched.try_emplace(change.suite);
    Reference& reference = entry->second;
    if (is_new) {
      const auto file = regression_file(folder, change.suite);
      if (std::filesystem::exists(file)) reference = Reference::read(file);
      reference.acceptances.push_back(
          Json::object({{"reason", reason},
                        {"date", fmt::format("{:%Y-%m-%d}", fmt::gmtime(std::time(nullptr)))},
                        {"provenance", selection.runner->provenance().json()}}));
    }
    reference.set(change.id, {change.label, change.measured.value_or(0)});
  }
  for (const auto& [suite, reference] : touched) {
    write_file(regression_file(folder, suite), reference.json().dump());
  }
}

class AcceptCommand : public Command {
 public:
  void declare(OptionList& options) override {
    suite_.declare(options);
    options.text("--reason", reason_, "TEXT", "Why the values change");
    options.flag("--dry-run", dry_run_, "Show the difference and record nothing");
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  SuiteOptions suite_;
  std::string reason_;
  bool dry_run_ = false;
};

ExitCode AcceptCommand::run(const Context& context) const {
  if (trimmed(reason_).empty() && !dry_run_) {
    throw InputError("say why the values change: --reason TEXT");
  }
  const Selection selection(suite_, context, false);
  const References references = selection.references(true);
  if (references.regression.empty()) {
    throw InputError(
        "the selected runs have no regression check. Theory and the paper's values cannot be "
        "accepted");
  }
  const std::vector<Outcome> outcomes = selection.run();

  std::vector<Finding> changes;
  std::vector<Finding> failures;
  for (const Finding& finding : selection.conclude(outcomes, references)) {
    if (is_change(finding)) {
      changes.push_back(finding);
    } else if (finding.verdict == Verdict::kFail) {
      failures.push_back(finding);
    }
  }
  std::string obstacles;
  for (const LikeFailures& fold : folded_failures(failures)) obstacles += fold.description() + "\n";
  const bool writes = obstacles.empty() && !changes.empty() && !dry_run_;
  const Table difference = difference_table(changes);
  if (!context.json && !changes.empty()) std::cout << as_text(difference) << '\n' << std::flush;
  if (writes) record(selection, reason_, changes);

  std::string closing = writes ? fmt::format("Recorded {} values in {}", changes.size(),
                                             (selection.reference_folder / "regression").string())
                               : "Nothing was recorded";
  if (!obstacles.empty()) {
    closing = obstacles + closing + ": these failures cannot be accepted, and must be mended first";
  }
  if (obstacles.empty() && changes.empty()) closing += ": every value is within its tolerance";
  context.show(
      context.json ? std::vector{difference} : std::vector<Table>{},
      Json::object(
          {{"format", 1}, {"recorded", writes ? changes.size() : 0}, {"message", closing}}),
      closing);
  if (any_failed(outcomes)) return kRunFailed;
  return obstacles.empty() ? kDone : kCheckFailed;
}

}  // namespace

NamedCommand accept_command() {
  return {"accept", "Record a suite's regression values", std::make_unique<AcceptCommand>()};
}

}  // namespace mhdbench
