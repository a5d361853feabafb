#include "harness/commands/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "harness/case_file/snapshot_case.hpp"
#include "harness/config/settings.hpp"
#include "harness/input/text.hpp"
#include "harness/output/messages.hpp"
#include "harness/verify/allowances.hpp"
#include "harness/verify/coverage.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {

namespace fs = std::filesystem;

namespace {

/// Resolves the case names in a list. A case that the suite takes from a file may be given by its
/// name too.
std::set<std::string> case_names_in(const Json& list, const Suite& suite) {
  std::map<std::string, std::string> of_suite;
  for (const Group& group : suite.groups) {
    for (const Configuration& run : group.runs)
      of_suite[folded_name(run.definition->name)] = run.definition->name;
  }
  std::set<std::string> names;
  for (const std::string& name : split(list.text(), ',')) {
    const auto known = of_suite.find(folded_name(name));
    names.insert(known != of_suite.end() ? known->second : list.blame([&] {
      return read_case(Json::object({{"case", name}})).name;
    }));
  }
  return names;
}

/// Returns a key that identifies a run. Unlike RunId::key(), it includes the output settings.
std::string whole_identity_of(const Configuration& run) {
  RunId id(run);
  id.case_path.clear();
  return id.command() + id.case_digest;
}

/// Warns of expected failures that name an unknown case. A code file serves many suites, so every
/// case of the program counts as known.
void warn_of_unknown_cases(const std::vector<ExpectedFailure>& expected, const Suite& suite) {
  std::set<std::string> known{std::string(kFromFile)};
  for (const CaseDefinition& definition : cases()) known.insert(definition.name);
  for (const Group& group : suite.groups) {
    for (const Configuration& run : group.runs) known.insert(run.definition->name);
  }
  for (const ExpectedFailure& entry : expected) {
    try {
      if (entry.case_name) find_name({known.begin(), known.end()}, *entry.case_name, "case");
    } catch (const InputError& error) {
      notice(fmt::format("warning: an expected failure can match nothing in suite {}: {}",
                         suite.name, error.what()));
    }
  }
}

}  // namespace

void SuiteOptions::declare(OptionList& options) {
  options.text("suite", suite, "", "A suite's name or file; quick by default");
  options.deferred("--case", cases, "LIST", "Only these cases, such as pulse,vortex");
  options.deferred("--scheme", schemes, "LIST", "Only these schemes");
  options.value("--max-n", max_n, "N", "Only grids with at most N cells a side",
                [](const Json& size) { return std::ranges::max(read_cells(size)); });
  launch.declare(options);
  launch.declare_code(options);
  launch.declare_jobs(options);
  out.declare(options);
  reference.declare(options);
  options.flag("--fresh", fresh, "Reuse no earlier run");
}

Selection::Selection(const SuiteOptions& options, const Context& context, bool timing)
    : runner(options.launch.runner(context)), fresh_(options.fresh), timing_(timing) {
  ReferenceOption reference = options.reference;
  if (reference.given.empty() && !options.launch.code.empty()) {
    reference.given = options.launch.code.parent_path() / "reference";
  }
  reference_folder = reference.folder(context);
  suite = Suite::read(options.suite, reference.suite_folders(context), runner->schemes());
  folder = options.out.folder("verify-" + suite.name);
  if (!options.launch.code.empty()) {
    warn_of_unknown_cases(runner->declarations().expected_failures, suite);
    fit_suite_to(runner->declarations(), suite);
  }

  const auto schemes = options.schemes ? read_schemes(*options.schemes, runner->schemes())
                                       : std::vector<const Scheme*>{};
  for (Group& group : suite.groups) {
    std::ranges::copy_if(
        group.runs_on_request, std::back_inserter(group.runs),
        [&](const Configuration& run) { return std::ranges::count(schemes, run.scheme) > 0; });
  }
  const auto names = options.cases ? case_names_in(*options.cases, suite) : std::set<std::string>{};
  const auto selected = [&](const Configuration& run) {
    return (names.empty() || names.contains(run.definition->name)) &&
           (schemes.empty() || std::ranges::count(schemes, run.scheme) > 0) &&
           std::ranges::max(run.cells) <= options.max_n;
  };
  for (const bool timed : {true, false}) {
    for (const Group& group : suite.groups) {
      const auto timing_checks = std::ranges::count(group.checks, CheckKind::kTiming, &Check::kind);
      if (timed ? !timing || timing_checks == 0 : timing_checks == std::ssize(group.checks))
        continue;
      for (const Configuration& run : group.runs) {
        if (selected(run) && chosen_.insert(whole_identity_of(run)).second)
          (timed ? timed_runs : runs).push_back(run);
      }
    }
  }
  require_a_check();
}

bool Selection::contains(const Configuration& run) const {
  return chosen_.contains(whole_identity_of(run));
}

void Selection::require_a_check() const {
  std::vector<Outcome> planned;
  for (const auto* some : {&runs, &timed_runs}) {
    for (const Configuration& run : *some) planned.push_back(planned_outcome(*runner, run));
  }
  References none;
  for (const Group& group : suite.groups) none.regression[group.suite] = {};
  const std::vector<Finding> findings = judge(suite, planned, none, timing_);
  if (count(findings, Verdict::kNotRun) < findings.size()) return;
  if (!planned.empty() && !planned.front().obstacle.empty()) {
    throw InputError(
        fmt::format("no check of suite {} can be run: {}", suite.name, planned.front().obstacle));
  }
  throw InputError(fmt::format(
      "no check of suite {} is selected; loosen --case, --scheme or --max-n, or add --timing. "
      "--dry-run without filters lists its runs",
      suite.name));
}

References Selection::references(bool recorded) const {
  References found;
  for (const Group& group : suite.groups) {
    if (std::ranges::none_of(group.runs, [&](const Configuration& run) {
          return contains(run) && runner->obstacle_to(run).empty();
        })) {
      continue;
    }
    for (const Check& check : group.checks) {
      if (!check.obstacle.empty()) continue;
      if (check.kind == CheckKind::kPaper && found.paper.entries.empty()) {
        found.paper = Reference::paper(reference_folder);
      }
      if (check.kind != CheckKind::kRegression) continue;
      const fs::path file = regression_file(reference_folder, group.suite);
      if (!fs::exists(file) && !recorded && !check.optional) {
        throw InputError(fmt::format(
            "{} is missing, so the regression checks have no values. Restore it, name its folder "
            "with --reference, or record them with 'mhdbench accept'",
            file.string()));
      }
      if (found.regression.contains(group.suite)) continue;
      found.regression[group.suite] = fs::exists(file) ? Reference::read(file) : Reference{};
    }
  }
  return found;
}

Sweep Selection::sweep() const {
  const bool timed = std::ranges::any_of(suite.groups, &Group::timed);
  return {*runner, folder, {.fresh = fresh_, .timed = timed, .keeps_fields = true}};
}

std::vector<Finding> Selection::conclude(const std::vector<Outcome>& outcomes,
                                         const References& references) const {
  std::vector<Finding> findings = judge(suite, outcomes, references, timing_);
  if (!is_foreign(runner->schemes().front().name)) return findings;
  if (suite.must_cover)
    std::ranges::move(untested_declarations(suite, *runner, findings),
                      std::back_inserter(findings));
  excuse(runner->declarations().expected_failures, findings);
  std::set<std::string> failed;
  for (const Finding& finding : findings) {
    if (finding.verdict == Verdict::kFail) failed.insert(finding.id.name());
  }
  for (const Outcome& outcome : outcomes) {
    if (!outcome.result || failed.contains(outcome.id.name())) continue;
    RunLock lock(outcome.result->folder);
    if (lock.acquire(0, 0) == RunLock::Obstacle::kNone) remove_fields(lock.folder());
  }
  return findings;
}

std::vector<Outcome> Selection::run() const {
  for (const Configuration& configuration : timed_runs) {
    if (runner->obstacle_to(configuration).empty()) runner->check(configuration, Occasion::kInTurn);
  }
  std::vector<Outcome> outcomes = sweep().run(runs);
  for (Outcome& outcome :
       Sweep(*runner, folder, {.fresh = true, .timed = true, .keeps_fields = true})
           .run(timed_runs)) {
    outcomes.push_back(std::move(outcome));
  }
  return outcomes;
}

}  // namespace mhdbench
