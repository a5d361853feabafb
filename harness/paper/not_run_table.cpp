#include <algorithm>
#include <set>

#include "harness/paper/exhibits.hpp"
#include "harness/report/hardware.hpp"
#include "harness/report/tables.hpp"

namespace mhdbench {

Table not_run_table(const std::vector<Result>& results, const Reference& paper) {
  Table table{
      .name = "not-run",
      .title = "Rows of the paper's vortex table that are not among these runs",
      .columns = {"scheme", "resolution", "status", "core-hours", "GiB", "command", "GPU-minutes"},
      .note =
          "Core-hours are estimates: the largest run of the same row's scheme and time on the "
          "hardware that made most runs, scaled by the fourth power of the resolution. Memory is "
          "estimated for one rank. GPU-minutes follow in the same way from any runs on a GPU.",
      .keys = 2};
  std::vector<const Result*> all;
  all.reserve(results.size());
  std::set<std::string> made;
  for (const Result& run : results) {
    all.push_back(&run);
    made.insert(run.id.key());
  }
  const UsualHardware usual(all);
  for (const Reference::Entry& entry : paper.entries) {
    const RunId& id = entry.id;
    if (!paper.find(id, "l2_error") || made.contains(id.key())) continue;
    std::optional<double> hours;
    std::optional<double> gpu_minutes;
    for (const Result& run : results) {
      RunId resized = run.id.essential();
      resized.cells = id.cells;
      const Index3& cells = run.id.cells;
      if (resized != id) continue;
      // The step follows the finest axis.
      const auto work = [](const Index3& n) {
        return static_cast<double>(product(n)) * static_cast<double>(std::ranges::max(n));
      };
      const double larger = work(id.cells) / work(cells);
      if (const auto seconds = run.cost.core_seconds; seconds && !usual.differs_for(run))
        hours = *seconds * (larger / 3600);
      if (const auto seconds = run.cost.gpu_seconds) gpu_minutes = *seconds * (larger / 60);
    }
    const auto subject =
        configure(find_case(id.case_name), find_scheme(id.scheme), id.cells, id.changes)
            .make_case();
    table.rows.push_back(
        {id.scheme, id.grid_text(), "not run", number_cell(hours, ".2f"),
         number_cell(memory_estimate(subject->problem(), {1, 1, 1}) / (1 << 30), ".1f"),
         id.command(), number_cell(gpu_minutes, ".1f")});
  }
  table.drop_empty_columns();
  return table;
}

}  // namespace mhdbench
