#include "harness/verify/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cases/support/scheme_parts.hpp"
#include "harness/results/convergence.hpp"
#include "harness/verify/traits.hpp"

namespace mhdbench {
namespace {

using Quantity = Check::Quantity;

/// What a check is applied to: a run and, for an order or a ratio, the partner run that it is
/// compared with.
struct Subject {
  RunId run;
  std::optional<RunId> partner;
  int formal_order;
};

/// Theory predicts only the asymptotic order, so a theory check uses just the two finest grids.
std::vector<Subject> subjects_of(const Group& group, const Check& check) {
  std::vector<Subject> subjects;
  const auto& runs = group.runs;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    Subject subject{RunId(runs[i]), std::nullopt,
                    chosen_scheme(*runs[i].scheme, runs[i].parameters).order};
    if (check.quantity == Quantity::kOrder) {
      const bool finest = i + 1 == runs.size() || runs[i + 1].scheme != runs[i].scheme;
      if (i == 0 || runs[i - 1].scheme != runs[i].scheme ||
          (check.kind == CheckKind::kTheory && !finest)) {
        continue;
      }
      subject.partner = RunId(runs[i - 1]);
    } else if (check.quantity == Quantity::kRatio) {
      if (runs[i].scheme == check.baseline) continue;
      subject.partner = RunId(*std::ranges::find_if(runs, [&](const Configuration& other) {
        return other.scheme == check.baseline && other.cells == runs[i].cells;
      }));
    }
    subjects.push_back(subject);
  }
  return subjects;
}

/// Computes the checked value, order or ratio. `lookup` returns the metric of a run.
template <class Lookup>
std::optional<double> quantity_of(const Check& check, const Subject& subject, Lookup lookup) {
  const std::optional<double> own = lookup(subject.run);
  if (!subject.partner) return own;
  const std::optional<double> other = lookup(*subject.partner);
  if (!own || !other) return std::nullopt;
  if (check.quantity == Quantity::kRatio) return *own / *other;
  return order_between(subject.partner->cells, *other, subject.run.cells, *own);
}

std::string label_of(const Check& check, const Subject& subject) {
  if (!subject.partner) return check.metric;
  return check.quantity == Quantity::kOrder
             ? fmt::format("order of {} from {}", check.metric, subject.partner->grid_text())
             : fmt::format("{} over that of {}", check.metric, subject.partner->scheme);
}

bool compare_with_value(Finding& finding, double measured, double expected,
                        const Tolerance& tolerance) {
  finding.expected = expected;
  finding.expectation = fmt::format("{:.12g}", expected);
  const double allowed = tolerance.allowed(expected);
  finding.tolerance = fmt::format("{:.3g}", allowed);
  if (allowed > tolerance.absolute) {
    finding.tolerance += fmt::format(" (relative {:g})", tolerance.relative);
  }
  return std::isfinite(expected) && std::abs(measured - expected) <= allowed;
}

bool compare_with_bounds(Finding& finding, double measured, const Check& check, int formal_order) {
  const std::optional<double> min =
      check.shortfall ? std::max<std::optional<double>>(formal_order - *check.shortfall, check.min)
                      : check.min;
  const std::optional<double> max = check.excess ? formal_order + *check.excess : check.max;
  if (min) finding.expectation = fmt::format("at least {:g}", *min);
  if (max) finding.expectation += fmt::format("{}at most {:g}", min ? " and " : "", *max);
  finding.expected = !max || (min && measured < (*min + *max) / 2) ? min : max;
  const bool from_order = check.shortfall && min != check.min;
  finding.tolerance = from_order ? fmt::format("{:g} below the scheme's order of {}",
                                               *check.shortfall, formal_order)
                                 : "none beyond the bound";
  return (!min || measured >= *min) && (!max || measured <= *max);
}

/// Whether another code's error is no more than its round-off drift. Weights such as RK3's 1/3 and
/// 2/3 do not sum to 1 in doubles, so each step scales the whole state by a rounding error. The
/// drift of the totals measures that.
bool is_drift_of_round_off(const Result& run) {
  constexpr double kLargestDrift = 1e-12;
  const double drift =
      std::max(run.metric("mass_drift").value_or(0), run.metric("energy_drift").value_or(0));
  const double size =
      run.round_off() / (kScoredRoundOffEpsilons * std::numeric_limits<double>::epsilon());
  return run.is_scored() && drift <= kLargestDrift &&
         run.metric("l1_error").value_or(HUGE_VAL) <= drift * size;
}

class Judge {
 public:
  Judge(const std::vector<Outcome>& outcomes, const References& references)
      : references_(references) {
    for (const Outcome& outcome : outcomes)
      outcomes_.emplace(key_without_settings(outcome.id), &outcome);
  }

  /// Checks that another code has not handed back the state that it was given.
  [[nodiscard]] std::optional<Finding> check_change(const RunId& id) const {
    const Outcome* outcome = outcome_of(id);
    if (outcome == nullptr || !outcome->result) return std::nullopt;
    const Result& result = *outcome->result;
    if (!result.scored || !result.scored->change) return std::nullopt;
    return Finding{.id = id,
                   .label = "change of the state",
                   .verdict = result.is_idle() ? Verdict::kFail : Verdict::kPass,
                   .measured = result.scored->change,
                   .expected = result.round_off(),
                   .expectation = fmt::format("more than {:.1g}", result.round_off()),
                   .tolerance = "none beyond the bound",
                   .cause = result.is_idle() ? "the code handed back its initial state" : "",
                   .reused = result.reused,
                   .command = outcome->command,
                   .topic = std::string(kChangeTopic)};
  }

  /// Adds what the diagnosis needs to know of a run that was made.
  void describe(const Group& group, Finding& finding) {
    const Outcome* outcome = outcome_of(finding.id);
    if (finding.verdict == Verdict::kNotRun || (!outcome->result && outcome->failure.empty()))
      return;
    const auto [traits, is_new] = traits_.try_emplace({&group, finding.id.cells});
    if (is_new)
      traits->second =
          traits_of(*std::ranges::find(group.runs, finding.id.cells, &Configuration::cells));
    finding.traits = traits->second;
    if (outcome->result && (finding.verdict == Verdict::kFail || !finding.advice.empty()))
      finding.largest_error = largest_error_of(*outcome->result);
  }

  void apply(const Check& check, const Subject& subject, Finding& finding) const {
    finding.cause = reason_to_skip(check, subject);
    if (!finding.cause.empty()) return;
    finding.command = outcome_of(subject.run)->command;
    finding.verdict = Verdict::kFail;
    finding.measured =
        quantity_of(check, subject, [&](const RunId& id) { return measure(id, check, finding); });
    if (const std::string obstacle = obstacle_to(check, subject); !obstacle.empty()) {
      finding.measured.reset();
      finding.cause = obstacle;
    }
    const double measured = finding.measured.value_or(std::numeric_limits<double>::quiet_NaN());
    bool met = false;
    if (check.min || check.max || check.shortfall) {
      met = compare_with_bounds(finding, measured, check, subject.formal_order);
    } else if (const auto expected = expected_value(check, subject, finding.suite)) {
      met = compare_with_value(finding, measured, *expected, check.tolerance);
    } else if (finding.cause.empty()) {
      if (check.optional) finding.verdict = Verdict::kNotRun;
      finding.cause = check.kind == CheckKind::kPaper
                          ? "the paper's reference has no such value"
                          : "no value is recorded; mhdbench accept records one";
    }
    if (finding.cause.empty() && !std::isfinite(measured)) {
      finding.cause = "the measured value is not finite";
    }
    if (met && finding.cause.empty()) finding.verdict = Verdict::kPass;
    if (finding.verdict == Verdict::kFail && is_below_floor(check, subject)) {
      finding.verdict = Verdict::kPass;
      finding.at_floor = true;
      finding.cause =
          fmt::format("{} is below {:g}, to which the exact solution holds{}",
                      check.shortfall ? "the error" : check.metric, check.floor.value_or(0),
                      check.in_single_precision || check.shortfall ? ", or it is round-off" : "");
    }
    if (finding.verdict == Verdict::kFail && finding.cause.empty() && check.advice) {
      finding.verdict = Verdict::kPass;
      finding.advice = *check.advice;
    }
  }

 private:
  using KeyWithoutSettings = std::tuple<std::string, std::string, Index3>;
  static KeyWithoutSettings key_without_settings(const RunId& id) {
    return {id.case_name, id.scheme, id.cells};
  }

  [[nodiscard]] const Outcome* outcome_of(const RunId& id) const {
    const auto [first, last] = outcomes_.equal_range(key_without_settings(id));
    const auto found =
        std::find_if(first, last, [&](const auto& entry) { return entry.second->id == id; });
    return found != last ? found->second : nullptr;
  }

  [[nodiscard]] std::string reason_to_skip(const Check& check, const Subject& subject) const {
    for (const RunId& id : {subject.run, subject.partner.value_or(subject.run)}) {
      const Outcome* outcome = outcome_of(id);
      if (outcome == nullptr) return std::string(kLeftOutByFilter);
      if (!outcome->obstacle.empty()) return outcome->obstacle;
      if (check.kind == CheckKind::kTiming && outcome->result &&
          !outcome->result->cost.doubt().empty())
        return "inconclusive: other work held the run up";
      if (check.metric != "max_div_b" || !outcome->result) continue;
      if (outcome->result->has_cell_field())
        return "the code gives b at the cells, where div b has no exact measure";
      if (outcome->result->has_points())
        return "the code gives point values, for which div b has no exact measure";
    }
    return check.obstacle;
  }

  [[nodiscard]] bool is_below_floor(const Check& check, const Subject& subject) const {
    const std::optional<Result>& fine = outcome_of(subject.run)->result;
    if (!check.floor || !fine || fine->status != Status::kFinished) return false;
    const std::optional<double> error = fine->measure(check.metric);
    const std::optional<Result>& coarse = outcome_of(subject.partner.value_or(subject.run))->result;
    if (!coarse || !error || !(*error >= 0)) return false;
    // round_off() is that of 10⁴ stages in doubles. It grows as the square root, so a tenth of it
    // is that of 100 stages.
    const double single_round_off = fine->round_off() / 10 * kSingleOverDouble;
    return *error <= *check.floor || (check.shortfall && is_drift_of_round_off(*fine)) ||
           (check.in_single_precision &&
            fine->metric("l1_error").value_or(HUGE_VAL) <= single_round_off);
  }

  /// Says why two finished runs give no order or ratio; empty if they give one.
  [[nodiscard]] std::string obstacle_to(const Check& check, const Subject& subject) const {
    if (!subject.partner || check.kind == CheckKind::kTiming) return {};
    const std::optional<Result>& run = outcome_of(subject.run)->result;
    const std::optional<Result>& partner = outcome_of(*subject.partner)->result;
    if (!run || !partner) return {};
    return check.quantity == Quantity::kOrder ? obstacle_to_order(*partner, *run, check.metric)
                                              : obstacle_to_ratio(*partner, *run);
  }

  std::optional<double> measure(const RunId& id, const Check& check, Finding& finding) const {
    const Outcome& outcome = *outcome_of(id);
    if (!outcome.result) {
      finding.cause = fmt::format("the run on {} failed: {}", id.grid_text(), outcome.failure);
      finding.topic = kRunTopic;
      return std::nullopt;
    }
    const Result& result = *outcome.result;
    finding.reused = finding.reused || result.reused;
    const auto value = check.kind == CheckKind::kTiming ? result.cost_named(check.metric)
                                                        : result.measure(check.metric);
    if (!value) finding.cause = fmt::format("the run has no metric '{}'", check.metric);
    if (value && !std::isfinite(*value)) {
      finding.cause = fmt::format("{} is not finite on {}", check.metric, id.grid_text());
    }
    return value;
  }

  [[nodiscard]] std::optional<double> expected_value(const Check& check, const Subject& subject,
                                                     const std::string& suite) const {
    if (check.value) return check.value;
    const Reference& reference =
        check.kind == CheckKind::kPaper ? references_.paper : references_.regression.at(suite);
    return quantity_of(check, subject,
                       [&](const RunId& id) { return reference.find(id, check.metric); });
  }

  std::multimap<KeyWithoutSettings, const Outcome*> outcomes_;
  std::map<std::pair<const Group*, Index3>, std::vector<std::string>> traits_;
  const References& references_;
};

/// The checks of a run share its wall time equally.
void share_out_times(const std::vector<Outcome>& outcomes, std::vector<Finding>& findings) {
  std::map<std::string, std::vector<Finding*>> of_run;
  for (Finding& finding : findings) {
    if (finding.verdict != Verdict::kNotRun) of_run[finding.id.key()].push_back(&finding);
  }
  for (const Outcome& outcome : outcomes) {
    if (!outcome.result) continue;
    const double seconds = outcome.result->cost.wall_seconds.value_or(0);
    const std::vector<Finding*>& checks = of_run[outcome.id.key()];
    for (Finding* check : checks) check->seconds = seconds / static_cast<double>(checks.size());
  }
}

}  // namespace

std::optional<double> Finding::deviation() const {
  return measured && expected ? std::optional(*measured - *expected) : std::nullopt;
}

std::vector<Finding> judge(const Suite& suite, const std::vector<Outcome>& outcomes,
                           const References& references, bool timing) {
  Judge judge(outcomes, references);
  std::vector<Finding> findings;
  std::set<std::string> seen;
  for (const Group& group : suite.groups) {
    const std::size_t first = findings.size();
    for (const Check& check : group.checks) {
      for (const Subject& subject : subjects_of(group, check)) {
        Finding finding{
            .id = subject.run,
            .suite = group.suite,
            .kind = check.kind,
            .label = label_of(check, subject),
            .command = subject.run.command(),
            .topic = check.quantity == Quantity::kOrder ? std::string(kOrderTopic) : check.metric,
            .tests_declared_order = check.shortfall && !check.advice,
            .metric = check.metric};
        if (check.kind == CheckKind::kTiming && !timing) {
          finding.cause = "timing is checked only with --timing";
        } else {
          judge.apply(check, subject, finding);
        }
        findings.push_back(finding);
      }
    }
    for (const Configuration& run : group.runs) {
      const auto finding = group.must_evolve ? judge.check_change(RunId(run)) : std::nullopt;
      if (finding && seen.insert(finding->id.key()).second) findings.push_back(*finding);
    }
    for (Finding& finding : std::span(findings).subspan(first)) judge.describe(group, finding);
  }
  share_out_times(outcomes, findings);
  return findings;
}

std::size_t count(const std::vector<Finding>& findings, Verdict verdict) {
  return std::ranges::count(findings, verdict, &Finding::verdict);
}

}  // namespace mhdbench
