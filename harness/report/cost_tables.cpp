#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "harness/report/hardware.hpp"
#include "harness/report/tables.hpp"

namespace mhdbench {
namespace {

using Number = std::optional<double>;

Number ratio(Number above, Number below) {
  return above && below ? Number(*above / *below) : std::nullopt;
}
Number times(Number value, double factor) { return value ? Number(*value * factor) : std::nullopt; }

}  // namespace

Number paper_cost(const Reference& paper, const std::string& scheme, std::string_view name) {
  for (const Reference::Entry& entry : paper.entries) {
    const auto value = std::ranges::find(entry.values, name, &Metric::name);
    if (entry.id.scheme == scheme && value != entry.values.end()) return value->value;
  }
  return std::nullopt;
}

Table cost_table(const Study& study, const Reference& paper) {
  Table table{
      .name = "cost-" + study.name,
      .title = "Cost: " + study.title,
      .columns = {"scheme", "resolution", "ranks", "repeats", "step (s)", "spread %", "step ratio",
                  "paper: step", "fixed-time ratio", "paper: fixed time", "million cell-stages/s"},
      .note =
          "A step is the median of the repeats, without start-up; the spread is their "
          "interquartile range. The paper measured at 512³."};
  const bool has_doubts = std::ranges::any_of(
      study.results, [](const Result* run) { return !run->cost.doubt().empty(); });
  if (has_doubts) table.columns.emplace_back("remark");
  std::map<Index3, const Result*> bases;
  for (const Result* run : study.results) {
    if (run->id.scheme == "S2" || !bases.contains(run->id.cells)) bases[run->id.cells] = run;
  }
  for (const Result* run : study.results) {
    const Result& base = *bases.at(run->id.cells);
    const auto ours = [&](Cost::Figure Cost::* figure) {
      return number_cell(ratio(run->cost.*figure, base.cost.*figure), ".2f");
    };
    const auto theirs = [&](std::string_view name) {
      return number_cell(
          ratio(paper_cost(paper, run->id.scheme, name), paper_cost(paper, base.id.scheme, name)),
          ".1f");
    };
    table.rows.push_back(
        {run->id.scheme, run->id.grid_text(), number_cell(run->cost.ranks, "g"),
         number_cell(run->cost.timed_steps, "g"), number_cell(run->cost.step_seconds, "#.3g"),
         number_cell(times(run->cost.step_spread, 100), ".1f"), ours(&Cost::step_seconds),
         theirs("step_cost"), ours(&Cost::seconds_per_time), theirs("fixed_time_cost"),
         number_cell(times(run->cost.cell_rhs_per_second, 1e-6), ".2f")});
    if (has_doubts)
      table.rows.back().emplace_back((run->cost.doubt().empty() ? base : *run).cost.doubt());
  }
  return table;
}

Table profile_table(const Study& study) {
  Table table{.name = "profile-" + study.name,
              .title = "Share of the time of a step, in per cent: " + study.title,
              .columns = {"phase"}};
  for (const Result* run : study.results) {
    table.columns.push_back(run->id.scheme + " " + run->id.grid_text());
  }
  for (const Metric& phase : study.results.front()->cost.time_shares) {
    Table::Row row{phase.name};
    for (const Result* run : study.results) {
      const Metrics& shares = run->cost.time_shares;
      const auto share = std::ranges::find(shares, phase.name, &Metric::name);
      row.push_back(share != shares.end() ? number_cell(100 * share->value, ".1f") : "");
    }
    table.rows.push_back(row);
  }
  return table;
}

Table work_precision_table(const Study& study) {
  const std::optional<Yardstick> yardstick = study.yardstick();
  if (!yardstick) return {};
  Table table{
      .name = "work-precision-" + study.name,
      .title = "Work and precision: " + study.title,
      .columns = {"scheme", "resolution", yardstick->label, "core-seconds", "GPU-seconds", "ranks",
                  "remark"},
      .note =
          "Our core-seconds are those of all steps, times the ranks. Another code's are those of "
          "its whole command, or those given to 'score'.",
      .keys = 2};
  const UsualHardware usual(study.results);
  for (const auto& runs : study.by_scheme()) {
    for (const Result* run : runs) {
      std::string remark = run->is_scored() ? run->remark() : "";
      if (usual.differs_for(*run)) remark = "other hardware: " + hardware_of(*run);
      table.rows.push_back(
          {run->id.scheme, run->id.grid_text(), number_cell(run->metric(yardstick->metric), ".3e"),
           number_cell(run->cost.core_seconds, ".3f"), number_cell(run->cost.gpu_seconds, ".3f"),
           number_cell(run->cost.ranks, "g"), remark});
    }
  }
  table.drop_empty_columns();
  return table;
}

}  // namespace mhdbench
