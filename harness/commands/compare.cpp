#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/commands/commands.hpp"
#include "harness/commands/speed_gate.hpp"
#include "harness/output/messages.hpp"
#include "harness/report/hardware.hpp"
#include "harness/report/tables.hpp"
#include "harness/verify/suite.hpp"

namespace mhdbench {
namespace {

/// Drifts and div b are pure round-off, and may differ by this much in sound runs.
constexpr double kNoiseFloor = 1e-12;
/// The times of runs shorter than this many seconds are mostly noise.
constexpr double kShortestTimed = 1;

double read_tolerance(const Json& option) {
  if (option.real() < 0) option.fail("a tolerance must not be negative");
  return option.real();
}

struct Comparison {
  Tolerance tolerance;
  double time_tolerance;
  Table runs{.name = "runs",
             .title = "Runs",
             .columns = {"run", "accuracy", "same bits", "core-seconds A", "core-seconds B",
                         "slowdown B/A", "time"}};
  Table changes{.name = "changes",
                .title = "Metrics beyond tolerance",
                .columns = {"run", "metric", "A", "B", "deviation", "tolerance"}};
  int failures = 0;

  bool compare_metrics(const Result& a, const Result& b) {
    const std::size_t before = changes.rows.size();
    for (const auto& [name, first] : a.metrics) {
      const std::optional<double> second = b.metric(name);
      if (second && std::isfinite(first) && std::abs(*second - first) <= tolerance.allowed(first)) {
        continue;
      }
      changes.rows.push_back(
          {a.id.name(), name, number_cell(first, ".12g"),
           second ? number_cell(second, ".12g") : "missing",
           number_cell(second ? std::optional(*second - first) : std::nullopt, "+.2g"),
           number_cell(tolerance.allowed(first), ".2g")});
    }
    return !a.metrics.empty() && changes.rows.size() == before;
  }

  /// The allowed slowdown grows by the spread of the step times of both runs.
  [[nodiscard]] std::string judge_time(const Result& a, const Result& b, double slowdown) const {
    if (!on_like_hardware(a, b)) return "not judged: other hardware or ranks";
    const auto seconds = [](const Result& run) {
      return run.cost.gpu_seconds.value_or(run.cost.core_seconds.value_or(0) /
                                           run.cost.ranks.value_or(1));
    };
    if (std::max(seconds(a), seconds(b)) < kShortestTimed || !std::isfinite(slowdown)) {
      return "not judged: too short";
    }
    for (const Result* run : {&a, &b}) {
      if (std::string doubt = run->cost.doubt(); !doubt.empty()) return doubt;
    }
    const double noise = a.cost.step_spread.value_or(0) + b.cost.step_spread.value_or(0);
    return slowdown <= 1 + time_tolerance + noise ? "pass" : "FAIL";
  }

  void add(const Result& a, const Result& b) {
    const bool accurate = compare_metrics(a, b);
    const double slowdown = b.cost.work_seconds().value_or(0) / a.cost.work_seconds().value_or(0);
    const bool one_unit = a.cost.gpu_seconds.has_value() == b.cost.gpu_seconds.has_value();
    const std::string time = judge_time(a, b, slowdown);
    failures += !accurate || time == "FAIL" ? 1 : 0;
    runs.rows.push_back(
        {a.id.name(), accurate ? "pass" : "FAIL", a.state_hash == b.state_hash ? "yes" : "no",
         number_cell(a.cost.core_seconds, ".2f"), number_cell(b.cost.core_seconds, ".2f"),
         number_cell(one_unit ? std::optional(slowdown) : std::nullopt, ".2f"), time});
  }
};

/// Gives the other code in `results` the name that it has in `baseline`.
void rename_code(std::vector<Result>& results, const std::vector<Result>& baseline) {
  const auto only_code = [](const std::vector<Result>& runs) {
    std::set<std::string> names;
    for (const Result& run : runs) {
      if (run.is_scored()) names.insert(run.code());
    }
    if (names.size() != 1) {
      throw InputError(fmt::format(
          "--same-code needs one other code in each folder, and one has {}", names.size()));
    }
    return *names.begin();
  };
  const std::size_t length = only_code(results).size();
  const std::string name = only_code(baseline);
  for (Result& run : results) {
    if (run.is_scored()) run.id.scheme.replace(0, length, name);
  }
}

/// Indexes results by RunId::key(). Of two results with the same key, the first is kept.
std::map<std::string, const Result*> by_key(const std::vector<Result>& results) {
  std::map<std::string, const Result*> index;
  for (const Result& run : results) index.emplace(run.id.key(), &run);
  return index;
}

class CompareCommand : public Command {
 public:
  void declare(OptionList& options) override {
    options
        .text("A", first_, "",
              "The baseline: a folder of results, a build of mhdbench, or a code file")
        .required();
    options.text("B", second_, "", "What to judge, of the same kind").required();
    options.value("--tolerance", tolerance_, "X",
                  "Relative change of a metric that passes; 1e-9 by default", read_tolerance);
    options.value(
        "--time-tolerance", time_tolerance_, "X",
        "Slowdown that passes; by default 1, or 100 %, for folders and 0.05 for the others",
        read_tolerance);
    options.flag("--same-code", same_code_,
                 "Take the other codes of A and B for one, whatever their names");
    speed_.declare(options);
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  std::string first_;
  std::string second_;
  double tolerance_ = kRoundOff.relative;
  std::optional<double> time_tolerance_;
  SpeedGate speed_;
  bool same_code_ = false;
};

ExitCode CompareCommand::run(const Context& context) const {
  if (std::filesystem::is_regular_file(first_) || std::filesystem::is_regular_file(second_)) {
    constexpr double kUsualTolerance = 0.05;
    return speed_.run(context, {first_, second_}, time_tolerance_.value_or(kUsualTolerance));
  }
  if (speed_.has_options()) {
    throw InputError(
        "--case, --scheme, -n, --set, --pairs and --out are for two builds or two code files; "
        "leave them out");
  }
  Comparison comparison{{tolerance_, kNoiseFloor}, time_tolerance_.value_or(1)};
  const std::vector<Result> first = read_results(first_);
  std::vector<Result> second = read_results(second_);
  if (same_code_) rename_code(second, first);
  const auto in_first = by_key(first);
  const auto in_second = by_key(second);
  Table race = time_to_accuracy_table(first, second);
  for (const Table::Row& row : time_to_accuracy_table(second, first).rows) race.rows.push_back(row);
  if (std::ranges::none_of(first,
                           [&](const Result& run) { return in_second.contains(run.id.key()); })) {
    if (std::ranges::any_of(first, &Result::is_scored) &&
        std::ranges::any_of(second, &Result::is_scored) && !same_code_) {
      notice(
          "warning: nothing was judged. If the folders hold two versions of one code, add "
          "--same-code");
    }
    if (!race.rows.empty()) {
      context.show({race}, Json::object({{"format", 1}, {"verdict", "none"}, {"failed", 0}}),
                   "The folders hold different codes, so there is no verdict");
      return kDone;
    }
    throw InputError(
        fmt::format("{} and {} have no run with the same case, scheme, grid and settings, so "
                    "nothing can be compared",
                    first_, second_));
  }
  for (const Result& run : first) {
    if (const auto other = in_second.find(run.id.key()); other != in_second.end()) {
      comparison.add(run, *other->second);
    } else {
      ++comparison.failures;
      comparison.runs.rows.push_back({run.id.name(), "FAIL", "", "", "", "", "missing in B"});
    }
  }
  for (const Result& run : second) {
    if (!in_first.contains(run.id.key())) {
      comparison.runs.rows.push_back({run.id.name(), "only in B", "", "", "", "", ""});
    }
  }
  std::vector tables{comparison.runs};
  if (!comparison.changes.rows.empty()) tables.push_back(comparison.changes);
  if (!race.rows.empty()) tables.push_back(race);
  const bool same = comparison.failures == 0;
  context.show(
      tables,
      Json::object(
          {{"format", 1}, {"verdict", same ? "pass" : "fail"}, {"failed", comparison.failures}}),
      fmt::format("{}: {} of A's {} runs changed beyond tolerance or are missing",
                  same ? "PASS" : "FAIL", comparison.failures, first.size()));
  return same ? kDone : kCheckFailed;
}

}  // namespace

NamedCommand compare_command() {
  return {"compare", "Compare two folders of results, or the speed of two builds or code files",
          std::make_unique<CompareCommand>(), false};
}

}  // namespace mhdbench
