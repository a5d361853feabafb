#include "harness/verify/allowances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

/// The least order that the gate asks for anywhere in smooth flow.
constexpr double kLeastOrderOfDrift = 0.5;

bool has_two_grids_of_each_scheme(const Group& group) {
  return std::ranges::all_of(group.runs, [&](const Configuration& run) {
    return std::ranges::count(group.runs, run.scheme, &Configuration::scheme) > 1;
  });
}

/// Whether the group accepts an order below kLeastOrderOfDrift for the error itself, as it does at
/// a discontinuity.
bool is_rough(const Group& group) {
  return std::ranges::any_of(group.checks, [](const Check& check) {
    return check.quantity == Check::Quantity::kOrder && !check.shortfall &&
           check.min.value_or(kLeastOrderOfDrift) < kLeastOrderOfDrift;
  });
}

void let_drift_converge(const Group& group, const std::string& total, Check& check) {
  if (!has_two_grids_of_each_scheme(group)) {
    check.obstacle = fmt::format(
        "the code does not conserve {}, and one grid cannot show that its drift converges", total);
    return;
  }
  check.quantity = Check::Quantity::kOrder;
  check.in_single_precision = false;
  check.floor = std::exchange(check.max, std::nullopt);
  check.min = kLeastOrderOfDrift;
  if (is_rough(group))
    check.advice = fmt::format(
        "the drift of {} hardly falls with the grid, as at a jump in a code that does not conserve "
        "it",
        total);
}

/// Raises the amplitude of a small wave, which single precision could not hold. Returns the factor.
double raise_amplitude(Group& group) {
  // The square of this amplitude, which is the size of the nonlinear terms, is ten times the
  // round-off of single precision.
  constexpr double kAmplitude = 1e-3;
  double gain = 1;
  for (Configuration& run : group.runs) {
    const auto& all = run.parameters.all();
    const auto amplitude = std::ranges::find(all, "amplitude", &Setting::name);
    const double* value = amplitude != all.end() ? std::get_if<double>(&amplitude->value) : nullptr;
    if (value == nullptr || *value <= 0 || *value >= kAmplitude) continue;
    gain = kAmplitude / *value;
    std::vector<Setting> settings = run.changes;
    settings.push_back({"amplitude", kAmplitude});
    run = configure(*run.definition, *run.scheme, run.cells, settings);
  }
  return gain;
}

void fit_to_single_precision(Group& group) {
  const double gain = group.has(CheckKind::kTheory) ? raise_amplitude(group) : 1;
  for (Check& check : group.checks) {
    if (check.kind != CheckKind::kTheory) continue;
    // The floor of a linear wave is the size of its nonlinear terms.
    if (check.floor) *check.floor *= check.metric == "relative_error" ? gain : gain * gain;
    check.in_single_precision = true;
    if (check.metric == "asymmetry")
      check.obstacle =
          "shocks and shear amplify the round-off of single precision beyond any bound";
    if (check.max && (check.metric.ends_with("_drift") || check.metric == "max_div_b"))
      *check.max *= kSingleOverDouble;
  }
}

bool matches(const ExpectedFailure& expected, const Finding& finding) {
  const auto agrees = [](const std::optional<std::string>& wanted, const std::string& found) {
    return wanted.value_or(found) == found;
  };
  // A failed run has no metrics, so only an entry that names no metric matches it.
  return finding.kind != CheckKind::kRegression && finding.topic != kDeclarationTopic &&
         finding.verdict != Verdict::kNotRun &&
         agrees(expected.case_name, folded_name(finding.id.case_name)) &&
         agrees(expected.scheme, finding.id.scheme) &&
         agrees(expected.metric, finding.topic == kRunTopic ? "" : finding.metric);
}

}  // namespace

void fit_suite_to(const Declarations& declarations, Suite& suite) {
  if (std::ranges::count(declarations.features, "shocks") == 0)
    std::erase_if(suite.groups, std::mem_fn(&Group::needs_shocks));
  if (declarations.form.single_precision)
    std::ranges::for_each(suite.groups, fit_to_single_precision);
  for (const std::string& total : declarations.unconserved) {
    for (Group& group : suite.groups) {
      for (Check& check : group.checks) {
        // The scalars move with the mass.
        const bool is_its_drift =
            check.metric == total + "_drift" || (total == "mass" && check.metric == "scalar_drift");
        if (check.kind == CheckKind::kTheory && is_its_drift &&
            check.quantity == Check::Quantity::kValue && check.max)
          let_drift_converge(group, total, check);
      }
    }
  }
}

void excuse(const std::vector<ExpectedFailure>& expected, std::vector<Finding>& findings) {
  std::vector<Finding> surprises;
  for (const ExpectedFailure& entry : expected) {
    const Finding* last_match = nullptr;
    bool occurred = false;
    for (Finding& finding : findings) {
      if (!matches(entry, finding)) continue;
      last_match = &finding;
      if (finding.verdict == Verdict::kFail) {
        finding.verdict = Verdict::kPass;
        finding.excused = true;
        finding.advice = fmt::format("expected to fail: {}{}", entry.why,
                                     finding.cause.empty() ? "" : " (" + finding.cause + ")");
      }
      occurred = occurred || finding.excused;
    }
    if (last_match == nullptr || occurred) continue;
    surprises.push_back(
        {.id = last_match->id,
         .suite = last_match->suite,
         .label = "an expected failure",
         .verdict = Verdict::kPass,
         .topic = std::string(kExpectationTopic),
         .advice =
             "every check that it matches has passed, so the code file may drop it: " + entry.why});
  }
  std::ranges::move(surprises, std::back_inserter(findings));
}

bool has_unexpected_failed_run(const std::vector<Outcome>& outcomes,
                               const std::vector<Finding>& findings) {
  // An expected failure of a run covers all grids of its case and scheme.
  return std::ranges::any_of(outcomes, [&](const Outcome& outcome) {
    return !outcome.failure.empty() && std::ranges::none_of(findings, [&](const Finding& finding) {
      return finding.topic == kRunTopic && finding.excused &&
             finding.id.case_name == outcome.id.case_name && finding.id.scheme == outcome.id.scheme;
    });
  });
}

}  // namespace mhdbench
