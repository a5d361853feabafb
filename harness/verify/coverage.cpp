#include "harness/verify/coverage.hpp"

#include <fmt/format.h>

#include "harness/verify/traits.hpp"

namespace mhdbench {
namespace {

/// Whether the suite has a test of the feature that this code can run. An empty `feature` stands
/// for the declared order.
bool could_test(const Suite& suite, const Runner& runner, const Scheme& scheme,
                const std::string& feature) {
  return std::ranges::any_of(suite.groups, [&](const Group& group) {
    const auto run = std::ranges::find(group.runs, &scheme, &Configuration::scheme);
    const auto bears_on_it = [&](const Check& check) {
      return check.kind == CheckKind::kTheory && !check.advice &&
             (!feature.empty() || check.shortfall);
    };
    return run != group.runs.end() && std::ranges::any_of(group.checks, bears_on_it) &&
           (feature.empty() || std::ranges::count(traits_of(*run), feature) > 0) &&
           runner.obstacle_to(*run).empty();
  });
}

std::optional<Finding> finding_on(const std::string& feature, const Scheme& scheme,
                                  const Suite& suite, const Runner& runner,
                                  const std::vector<const Finding*>& own) {
  bool filtered = false;
  for (const Finding* finding : own) {
    const bool bears_on_it = feature.empty() ? finding->tests_declared_order && !finding->at_floor
                                             : std::ranges::count(finding->traits, feature) > 0;
    if (bears_on_it && finding->verdict != Verdict::kNotRun) return std::nullopt;
    filtered = filtered || finding->cause == kLeftOutByFilter;
  }
  Finding finding{.suite = suite.name,
                  .label = feature.empty() ? fmt::format("order {}", scheme.order) : feature,
                  .verdict = Verdict::kFail,
                  .topic = std::string(kDeclarationTopic)};
  finding.id.case_name = "declarations";
  finding.id.scheme = scheme.name;
  finding.id.cells = {1, 1, 1};
  if (!could_test(suite, runner, scheme, feature)) {
    finding.cause =
        "the code declares it, but can run none of its tests; list periodic boundaries under "
        "'supports', or declare less";
  } else if (filtered) {
    finding.verdict = Verdict::kNotRun;
    finding.cause = kLeftOutByFilter;
  } else {
    finding.cause = "the code declares it, but every error was too small to show an order";
  }
  return finding;
}

}  // namespace

std::vector<Finding> untested_declarations(const Suite& suite, const Runner& runner,
                                           const std::vector<Finding>& findings) {
  std::vector<std::string> features = runner.declarations().features;
  features.insert(features.begin(), "");
  std::vector<Finding> untested;
  for (const Scheme& scheme : runner.schemes()) {
    std::vector<const Finding*> own;
    for (const Finding& finding : findings) {
      if (finding.id.scheme == scheme.name && finding.kind == CheckKind::kTheory)
        own.push_back(&finding);
    }
    // A scheme that --scheme leaves out is not judged at all.
    if (std::ranges::all_of(own, [](const Finding* f) { return f->cause == kLeftOutByFilter; }))
      continue;
    for (const std::string& feature : features) {
      if (auto finding = finding_on(feature, scheme, suite, runner, own))
        untested.push_back(std::move(*finding));
    }
  }
  return untested;
}

}  // namespace mhdbench
