#include "harness/paper/exhibits.hpp"

#include <algorithm>

namespace mhdbench {

Exhibits exhibits_of_case(std::string_view name, const std::vector<Result>& results,
                          const Reference& paper) {
  if (name == "energy-sink") return {.figures = energy_sink_figures(results, paper)};
  if (name == "vortex" && !std::ranges::all_of(results, &Result::is_scored))
    return {.tables = {not_run_table(results, paper)}};
  return {};
}

}  // namespace mhdbench
