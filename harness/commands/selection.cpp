#include "harness/commands/selection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "harness/input/settings.hpp"
#include "harness/input/text.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

std::function<bool(const Configuration&)> filter_of(const Options& options) {
  std::vector<const CaseDefinition*> cases;
  if (!options.cases.empty()) {
    for (const std::string& name : split(options.cases, ',')) {
      cases.push_back(&read_case(option_value("--case", name)));
    }
  }
  const auto schemes = options.schemes.empty()
                           ? std::vector<const Scheme*>{}
                           : read_schemes(option_value("--scheme", options.schemes));
  const Index largest = options.max_n.empty()
                            ? std::numeric_limits<Index>::max()
                            : std::ranges::max(read_cells(option_value("--max-n", options.max_n)));
  return [=](const Configuration& run) {
    return (cases.empty() || std::ranges::count(cases, run.definition) > 0) &&
           (schemes.empty() || std::ranges::count(schemes, run.scheme) > 0) &&
           std::ranges::max(run.cells) <= largest;
  };
}

bool contains(const std::vector<Configuration>& runs, const Configuration& run) {
  return std::ranges::any_of(
      runs, [id = RunId(run)](const Configuration& other) { return RunId(other) == id; });
}

}  // namespace

Selection Selection::of(const Context& context) {
  const Options& options = context.options;
  Selection selection{Suite::read(options.subject.empty() ? kDefaultSuite : options.subject,
                                  context.suite_folders())};
  const auto selected = filter_of(options);
  std::vector<Outcome> planned;
  for (const bool timing : {true, false}) {
    for (const Group& group : selection.suite.groups) {
      const auto timing_checks = std::ranges::count(group.checks, CheckKind::kTiming, &Check::kind);
      if (timing ? !options.timing || timing_checks == 0
                 : timing_checks == std::ssize(group.checks)) {
        continue;
      }
      for (const Configuration& run : group.runs) {
        if (!selected(run) || contains(selection.runs, run) ||
            contains(selection.timed_runs, run)) {
          continue;
        }
        (timing ? selection.timed_runs : selection.runs).push_back(run);
        planned.push_back({RunId(run)});
      }
    }
  }
  References none;
  for (const Group& group : selection.suite.groups) none.regression[group.suite] = {};
  const std::vector<Finding> findings = judge(selection.suite, planned, none, options.timing);
  if (count(findings, Verdict::kNotRun) == findings.size()) {
    throw InputError(fmt::format(
        "no check of suite {} is selected; loosen --case, --scheme or --max-n, or add --timing. "
        "--dry-run without filters lists its runs",
        selection.suite.name));
  }
  return selection;
}

References Selection::references(const Context& context, bool recorded) const {
  References found;
  const fs::path own = context.reference_folder();
  for (const Group& group : suite.groups) {
    if (std::ranges::none_of(group.runs, [&](const Configuration& run) {
          return contains(runs, run) || contains(timed_runs, run);
        })) {
      continue;
    }
    if (group.has(CheckKind::kPaper) && found.paper.entries.empty()) {
      found.paper = Reference::paper(own);
    }
    if (!group.has(CheckKind::kRegression) || found.regression.contains(group.suite)) continue;
    const fs::path file = regression_file(own, group.suite);
    if (!fs::exists(file) && !recorded) {
      throw InputError(
          fmt::format("{} is missing, so the regression checks have no values. Restore it, name "
                      "its folder with "
                      "--reference, or record them with 'mhdbench accept'",
                      file.string()));
    }
    found.regression[group.suite] = fs::exists(file) ? Reference::read(file) : Reference{};
  }
  return found;
}

std::vector<Outcome> Selection::run(const Context& context, const fs::path& folder) const {
  for (const Configuration& configuration : timed_runs) context.launcher.check(configuration);
  std::vector<Outcome> outcomes = Sweep(context.launcher, folder, context.options.fresh).run(runs);
  for (Outcome& outcome : Sweep(context.launcher, folder, true).run(timed_runs)) {
    outcomes.push_back(std::move(outcome));
  }
  return outcomes;
}

}  // namespace mhdbench
