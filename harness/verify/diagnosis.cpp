#include "harness/verify/diagnosis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "harness/input/text.hpp"
#include "harness/output/ordering.hpp"
#include "harness/verify/traits.hpp"
#include "harness/verify/verdict.hpp"

namespace mhdbench {
namespace {

using Findings = std::vector<const Finding*>;

/// Joins the items as "a", "a and b", or "a, b and c".
std::string listed(std::vector<std::string> items) {
  if (items.size() < 2) return items.empty() ? "" : items.front();
  const std::string last = items.back();
  items.pop_back();
  return fmt::format("{} and {}", fmt::join(items, ", "), last);
}

bool has_failed(const Finding* finding) { return finding->verdict == Verdict::kFail; }

/// The runs of one scheme that differ only in their resolution. The problem has failed if any of
/// its checks has.
struct TestedProblem {
  std::vector<std::string> traits;
  bool failed = false;

  [[nodiscard]] bool has(const Trait& trait) const {
    return std::ranges::count(traits, trait.key) > 0;
  }
};

std::string problem_key(const Finding& finding) {
  return fmt::format("{} {} {} {}", finding.id.case_name, finding.id.scheme,
                     finding.id.settings_text(), finding.traits);
}

/// Groups the findings into problems. Schemes without a failure are left out, since they say
/// nothing about where the others fail.
std::vector<TestedProblem> problems_of(const Findings& findings) {
  std::set<std::string> failing;
  for (const Finding* finding : findings) {
    if (has_failed(finding)) failing.insert(finding->id.scheme);
  }
  std::map<std::string, TestedProblem> by_key;
  for (const Finding* finding : findings) {
    if (!failing.contains(finding->id.scheme)) continue;
    TestedProblem& problem = by_key[problem_key(*finding)];
    problem = {finding->traits, problem.failed || has_failed(finding)};
  }
  std::vector<TestedProblem> problems;
  problems.reserve(by_key.size());
  for (const auto& [key, problem] : by_key) problems.push_back(problem);
  return problems;
}

using Traits = std::vector<const Trait*>;

struct Split {
  std::ptrdiff_t failed = 0;
  std::ptrdiff_t passed = 0;

  [[nodiscard]] std::ptrdiff_t total() const { return failed + passed; }
  Split operator-(const Split& part) const { return {failed - part.failed, passed - part.passed}; }

  /// The logarithm of the likelihood of these outcomes, if each problem fails with one probability.
  [[nodiscard]] double likelihood() const {
    const auto term = [&](double count) {
      return count > 0 ? count * std::log(count / static_cast<double>(total())) : 0;
    };
    return term(static_cast<double>(failed)) + term(static_cast<double>(passed));
  }
};

/// Counts the failed and the passed problems that have all these traits, and `another` if it is
/// given.
Split having(const std::vector<TestedProblem>& problems, const Traits& traits,
             const Trait* another = nullptr) {
  Split split;
  for (const TestedProblem& problem : problems) {
    const auto has = [&](const Trait* trait) { return trait == nullptr || problem.has(*trait); };
    if (std::ranges::all_of(traits, has) && has(another))
      ++(problem.failed ? split.failed : split.passed);
  }
  return split;
}

/// Chooses traits that at least `fewest` failed problems have together. The choice is greedy: each
/// trait is the one that rules out the most of the remaining passed problems. It must rule out a
/// fifth of them, or two fifths if it is a usual trait.
Traits telling_traits(const std::vector<TestedProblem>& problems, std::ptrdiff_t fewest) {
  constexpr std::size_t kMostTraits = 3;
  Traits chosen;
  while (chosen.size() < kMostTraits) {
    const std::ptrdiff_t left = having(problems, chosen).passed;
    const Trait* best = nullptr;
    std::ptrdiff_t least = left;
    for (const Trait& trait : known_traits()) {
      const Split split = having(problems, chosen, &trait);
      if (split.failed < fewest || split.passed >= least ||
          5 * split.passed > (trait.is_usual ? 3 : 4) * left)
        continue;
      best = &trait;
      least = split.passed;
    }
    if (best == nullptr) break;
    chosen.push_back(best);
  }
  return chosen;
}

/// Returns a sentence on the one further trait with which problems fail most often, or nothing if
/// that could be chance. The test is a likelihood ratio: separate probabilities of failure with and
/// without the trait must make the outcomes e⁴ times as likely.
std::string likeliest_trait(const std::vector<TestedProblem>& problems, const Traits& shared) {
  const Split all = having(problems, shared);
  double best = all.likelihood() + 4;
  std::string sentence;
  for (const Trait& trait : known_traits()) {
    const Split with = having(problems, shared, &trait);
    const Split without = all - with;
    const double likelihood = with.likelihood() + without.likelihood();
    if (trait.is_usual || with.failed * all.passed <= with.passed * all.failed ||
        likelihood <= best)
      continue;
    best = likelihood;
    sentence = fmt::format(" {} fail most often with {}: {} of {}, against {} of {}.",
                           shared.empty() ? "Problems" : "Such problems", trait.phrase, with.failed,
                           with.total(), without.failed, without.total());
  }
  return sentence;
}

/// Says which traits the failed problems share. `state` is "failed" or "changed".
std::string shared_traits(const Findings& findings, std::string_view state) {
  const std::vector<TestedProblem> problems = problems_of(findings);
  const Split all = having(problems, {});
  if (all.passed == 0) return fmt::format("Every problem has {}, {} in all.", state, all.failed);
  Traits traits = telling_traits(problems, all.failed);
  if (traits.empty()) traits = telling_traits(problems, all.failed - all.failed / 5);
  if (traits.empty()) {
    return fmt::format(
        "{} of {} problems have {}, and they share no axis, term, wave or boundary.{}", all.failed,
        problems.size(), state, likeliest_trait(problems, traits));
  }
  std::vector<std::string> phrases;
  phrases.reserve(traits.size());
  for (const Trait* trait : traits) phrases.emplace_back(trait->phrase);
  const Split with = having(problems, traits);
  const std::string subject =
      all.failed == 1 ? fmt::format("The one {} problem has", state)
      : with.failed == all.failed
          ? fmt::format("All {} {} problems have", all.failed, state)
          : fmt::format("{} of the {} {} problems have", with.failed, all.failed, state);
  return fmt::format("{} {}. That holds for {} of the {} others.{}", subject, listed(phrases),
                     with.passed == 0 ? "none" : std::to_string(with.passed), all.passed,
                     likeliest_trait(problems, traits));
}

std::string schemes_at_fault(const Findings& findings) {
  std::set<std::string> all;
  std::set<std::string> failing;
  for (const Finding* finding : findings) {
    all.insert(finding->id.scheme);
    if (has_failed(finding)) failing.insert(finding->id.scheme);
  }
  if (failing == all) return {};
  return fmt::format(" The failures are those of {} alone.",
                     listed({failing.begin(), failing.end()}));
}

std::string topic_in_words(const std::string& topic) {
  static const std::map<std::string, std::string> words{
      {std::string(kOrderTopic), "the order of convergence"},
      {std::string(kRunTopic), "the run itself"},
      {std::string(kChangeTopic), "the advance in time, since the state comes back unchanged"},
      {"mass_drift", "the conservation of mass"},
      {"momentum_drift", "the conservation of momentum"},
      {"energy_drift", "the conservation of energy"},
      {"scalar_drift", "the conservation of the scalars"},
      {"max_div_b", "div b"},
      {"speed_error", "the speed of the wave"},
      {"asymmetry", "the symmetry"},
      {"reflected", "the reflection at an outflow boundary"}};
  const auto known = words.find(topic);
  return known != words.end() ? known->second : topic;
}

/// Says what the median of the failed orders suggests.
std::string reading_of_orders(const Findings& failures) {
  std::vector<double> orders;
  for (const Finding* finding : failures) {
    if (finding->topic == kOrderTopic && finding->measured) orders.push_back(*finding->measured);
  }
  if (orders.empty()) return {};
  const double median = quantile(orders, 0.5);
  const char* meaning = median < -0.5  ? "the error grows on finer grids, as in an instability"
                        : median < 0.5 ? "the code converges to a wrong answer"
                                       : "the error falls at a wrong rate";
  return fmt::format(" The median failed order is {:.1f}: {}.",
                     std::abs(median) < 0.05 ? 0 : median, meaning);
}

std::string failed_checks(const Findings& failures) {
  std::map<std::string, std::set<std::string>> problems;
  for (const Finding* finding : failures) problems[finding->topic].insert(problem_key(*finding));
  std::vector<std::pair<std::string, std::set<std::string>>> topics(problems.begin(),
                                                                    problems.end());
  sort_stably(topics, std::greater{}, [](const auto& topic) { return topic.second.size(); });
  constexpr std::size_t kMostTopics = 5;
  std::vector<std::string> parts;
  for (const auto& [topic, keys] : topics) {
    if (parts.size() == kMostTopics) {
      parts.push_back(fmt::format("{} more", topics.size() - kMostTopics));
      break;
    }
    parts.push_back(fmt::format("{} ({})", topic_in_words(topic), keys.size()));
  }
  return fmt::format("The problems fail in {}.{}", listed(parts), reading_of_orders(failures));
}

/// Names the boundary along an axis, or both boundaries if the two ends differ.
std::string boundary_in(const Finding& finding, Axis axis) {
  std::vector<std::string_view> kinds;
  for (const std::string_view kind : kBoundaryNames) {
    if (std::ranges::count(finding.traits, fmt::format("{}-{}", kind, name_of(axis))) > 0)
      kinds.push_back(kind);
  }
  return kinds.empty() ? "periodic" : fmt::format("{}", fmt::join(kinds, " or "));
}

/// Says if the error is roughest at a periodic boundary. In one run a limiter's kink may lie there
/// by chance, so most of the failed problems, and at least three, must show it.
std::string rough_seams(const Findings& failures) {
  constexpr std::size_t kFewest = 3;
  std::string sentences;
  for (const Axis axis : kAxes) {
    std::set<std::string> mapped;
    std::set<std::string> rough;
    for (const Finding* finding : failures) {
      const std::optional<LargestError>& error = finding->largest_error;
      if (!error || boundary_in(*finding, axis) != "periodic" ||
          std::ranges::count(error->position, axis, &std::pair<Axis, double>::first) == 0)
        continue;
      mapped.insert(problem_key(*finding));
      if (std::ranges::count(error->rough_seams, axis) > 0) rough.insert(problem_key(*finding));
    }
    if (rough.size() < kFewest || 2 * rough.size() <= mapped.size()) continue;
    sentences += fmt::format(
        " The error is roughest next to the periodic boundary in {}, in {} of the {} failed "
        "problems that could show it.",
        name_of(axis), rough.size(), mapped.size());
  }
  return sentences;
}

std::string place_of_error(const Findings& failures) {
  const Finding& simplest = **std::ranges::min_element(
      failures, [](const Finding* a, const Finding* b) { return is_simpler(*a, *b); });
  const std::string start = fmt::format("The simplest failed run is {}", simplest.id.name());
  if (!simplest.largest_error) return start + ".";
  const LargestError& error = *simplest.largest_error;
  std::vector<std::string> position;
  std::string boundary;
  for (const auto& [axis, place] : error.position) {
    position.push_back(fmt::format("{} = {:.3g}", name_of(axis), place));
    const std::string kind = boundary_in(simplest, axis);
    if (kind != "periodic" && std::ranges::count(error.near_ends, axis) > 0)
      boundary = fmt::format(", next to the {} boundary in {}", kind, name_of(axis));
  }
  return fmt::format("{}; its largest error, {:.1e}, is in {}{}{}{}.{}", start, error.value,
                     error.variable, position.empty() ? "" : " at ", fmt::join(position, ", "),
                     boundary, rough_seams(failures));
}

std::string since_acceptance(const Findings& recorded, const Findings& failures,
                             const References& references) {
  if (recorded.empty()) {
    return "These runs have no accepted values, so nothing shows what is new. After a pass, "
           "'mhdbench accept' records them.";
  }
  std::string when;
  if (const auto reference = references.regression.find(recorded.front()->suite);
      reference != references.regression.end() && !reference->second.acceptances.empty()) {
    const Json& last = reference->second.acceptances.back();
    if (last.is_object() && last.find("date") != nullptr && last.find("reason") != nullptr) {
      when = fmt::format(" on {} (\"{}\")", last["date"].text(),
                         replaced(last["reason"].text(), "\n", " "));
    }
  }
  const auto changed = std::ranges::count_if(recorded, has_failed);
  if (changed == 0) {
    return fmt::format("None of the {} values accepted{} has changed.", recorded.size(), when);
  }
  return fmt::format("{} of the {} values accepted{} have changed.{}", changed, recorded.size(),
                     when, failures.empty() ? "" : " " + shared_traits(recorded, "changed"));
}

}  // namespace

std::vector<std::string> diagnosis_of(const std::vector<Finding>& findings,
                                      const References& references) {
  Findings judged;    // Against theory, the paper or a ratio of times.
  Findings recorded;  // Against accepted values.
  std::vector<std::string> untested;
  for (const Finding& finding : findings) {
    if (finding.verdict == Verdict::kNotRun) continue;
    if (finding.topic == kDeclarationTopic) {
      untested.push_back(fmt::format("{} of {}", finding.label, finding.id.scheme));
    } else {
      const bool has_record = finding.kind == CheckKind::kRegression && finding.expected;
      (has_record ? recorded : judged).push_back(&finding);
    }
  }
  const auto failed_among = [](Findings some) {
    std::erase_if(some, std::not_fn(has_failed));
    return some;
  };
  const Findings failures = failed_among(judged);
  const Findings changes = failed_among(recorded);
  std::vector<std::string> lines;
  if (!failures.empty()) {
    lines = {shared_traits(judged, "failed") + schemes_at_fault(judged), failed_checks(failures),
             place_of_error(failures), since_acceptance(recorded, failures, references)};
  } else if (!changes.empty()) {
    lines = {shared_traits(recorded, "changed") + schemes_at_fault(recorded),
             "Only recorded values fail. " + since_acceptance(recorded, failures, references),
             place_of_error(changes)};
  }
  if (!untested.empty())
    lines.push_back(fmt::format("What the code declares went untested: {}.", listed(untested)));
  return lines;
}

}  // namespace mhdbench
