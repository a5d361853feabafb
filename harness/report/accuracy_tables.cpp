#include <fmt/format.h>

#include <algorithm>

#include "cases/support/flow_statistics.hpp"
#include "harness/report/tables.hpp"
#include "harness/results/convergence.hpp"

namespace mhdbench {
namespace {

using Number = std::optional<double>;

Table::Cell percent_off(Number ours, Number theirs) {
  return number_cell(ours && theirs ? Number(100 * (*ours / *theirs - 1)) : std::nullopt, "+.3f");
}

Number paper_order(const Reference& paper, const RunId& coarse, const RunId& fine) {
  const Number before = paper.find(coarse, "l2_error");
  const Number after = paper.find(fine, "l2_error");
  return before && after ? order_between(coarse.cells, *before, fine.cells, *after) : std::nullopt;
}

Table::Cell order_cell(Number order) { return order ? number_cell(order, ".2f") : "-"; }

}  // namespace

Table convergence_table(const Study& study, const Reference& paper) {
  Table table{.name = "convergence-" + study.name,
              .title = "Convergence: " + study.title,
              .columns = {"scheme", "resolution", "L2 error", "EOC", "energy loss", "error of v",
                          "EOC of v", "error of b", "EOC of b", "paper: error", "paper: EOC",
                          "paper: loss", "error off by %", "loss off by %", "L1 error", "EOC of L1",
                          "max error", "EOC of max", "remark"},
              .keys = 2};
  // The paper gives the errors of v and b apart where they do not interact.
  const bool apart = study.results.front()->id.case_name == "decay";
  for (const auto& runs : study.by_scheme()) {
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const Result& run = *runs[i];
      Table::Row row{run.id.scheme, run.id.grid_text()};
      const auto add_error = [&](std::string_view name, bool shown) {
        row.push_back(number_cell(shown ? run.metric(name) : std::nullopt, ".3e"));
        const Number order = i > 0 ? order_between(*runs[i - 1], run, name) : std::nullopt;
        row.push_back(shown ? order_cell(order) : "");
      };
      add_error("l2_error", true);
      row.push_back(number_cell(run.metric("energy_loss"), ".3e"));
      add_error("l2_error_v", apart);
      add_error("l2_error_b", apart);
      const Number error = paper.find(run.id, "l2_error");
      const Number loss = paper.find(run.id, "energy_loss");
      row.insert(
          row.end(),
          {number_cell(error, ".3e"),
           number_cell(i > 0 ? paper_order(paper, runs[i - 1]->id, run.id) : std::nullopt, ".2f"),
           number_cell(loss, ".3e"), percent_off(run.metric("l2_error"), error),
           percent_off(run.metric("energy_loss"), loss)});
      for (const char* norm : {"l1_error", "max_error"})
        add_error(norm, run.metric(norm).has_value());
      row.emplace_back(run.remark());
      table.rows.push_back(row);
      const std::string obstacle = i > 0 ? obstacle_to_order(*runs[i - 1], run, "l2_error") : "";
      if (table.note.empty() && !obstacle.empty()) {
        table.note = "Some rows have no order. In the first, " + obstacle + ".";
      }
    }
  }
  table.drop_empty_columns();
  return table;
}

/// The time follows from the mean energy where there is one, since older results lack the metric.
Number turnover_time_of(const Result& run) {
  const Number energy = run.metric("mean_kinetic_energy");
  return energy && *energy > 0 ? turnover_time(*energy) : run.metric("turnover_time");
}

Table turbulence_table(const std::vector<Result>& results, const Reference& paper) {
  Table table{.name = "turbulence",
              .title = "Forced turbulence",
              .columns = {"run", "turnovers", "kinetic energy", "its error", "paper", "off by %",
                          "magnetic energy", "RMS Mach", "max |c - 1|", "energy gain / injection",
                          "remark"},
              .note =
                  "Means over the settled part of each run; the error is the standard error from "
                  "eight batches."};
  for (const Result& run : results) {
    if (!run.metric("turnover_times") || !run.parameter("kinetic_rate")) continue;
    const Number turnover = turnover_time_of(run);
    const Number turnovers =
        turnover ? Number(run.metric("time").value_or(0) / *turnover) : std::nullopt;
    const Number theirs = paper.find(run.id, "mean_kinetic_energy");
    table.rows.push_back({run.id.name(), number_cell(turnovers, ".1f"),
                          number_cell(run.metric("mean_kinetic_energy"), ".3e"),
                          number_cell(run.metric("mean_kinetic_energy_error"), ".1e"),
                          number_cell(theirs, ".2e"),
                          percent_off(run.metric("mean_kinetic_energy"), theirs),
                          number_cell(run.metric("mean_magnetic_energy"), ".3e"),
                          number_cell(run.metric("mean_rms_mach"), ".4f"),
                          number_cell(run.metric("sound_speed_deviation"), ".1e"),
                          number_cell(run.metric("energy_growth"), ".4f"), run.remark()});
  }
  table.drop_empty_columns();
  return table;
}

std::vector<Table> accuracy_tables(const std::vector<Result>& results, const Reference& paper) {
  std::vector<Table> tables;
  for (const Study& study : studies_of(results)) {
    if (study.has("l2_error") && !study.is_timing()) {
      tables.push_back(convergence_table(study, paper));
    }
  }
  if (Table table = turbulence_table(results, paper); !table.rows.empty()) tables.push_back(table);
  return tables;
}

}  // namespace mhdbench
