#include "harness/results/self_convergence.hpp"

#include <fmt/format.h>

#include <numeric>

#include "harness/results/convergence.hpp"
#include "harness/results/final_averages.hpp"

namespace mhdbench {
namespace {

using ThreeRuns = std::span<const Result* const, 3>;

/// The mean size, and the root mean square.
std::array<double, 2> norms_of_difference(const std::vector<double>& one,
                                          const std::vector<double>& other) {
  if (one.size() != other.size()) throw InputError("the final states hold different variables");
  double sizes = 0;
  double squares = 0;
  for (std::size_t i = 0; i < one.size(); ++i) {
    sizes += std::abs(one[i] - other[i]);
    squares += (one[i] - other[i]) * (one[i] - other[i]);
  }
  const auto count = static_cast<double>(one.size());
  return {sizes / count, std::sqrt(squares / count)};
}

/// Both differences must be taken on one grid, since averaging damps them.
Index3 common_grid_of(const std::array<Index3, 3>& grids) {
  const Index3 common =
      per_axis([&](Axis i) { return std::gcd(grids[0][i], std::gcd(grids[1][i], grids[2][i])); });
  for (const Axis axis : kAxes) {
    if (common[axis] > 1 || grids[2][axis] == 1) continue;
    throw InputError(fmt::format(
        "{}, {} and {} cells along {} have no common divisor; take grids such as 16, 24 and 32",
        grids[0][axis], grids[1][axis], grids[2][axis], name_of(axis)));
  }
  return common;
}

/// Throws InputError if the states cannot be compared. Sets `obstacle` if an order is missing.
Table::Row row_of_differences(ThreeRuns runs, bool periodic, std::string& obstacle) {
  const std::array grids{runs[0]->id.cells, runs[1]->id.cells, runs[2]->id.cells};
  const Index3 common = common_grid_of(grids);
  const auto averages = [&](int i) { return FinalAverages(*runs[i], periodic).on(common); };
  const std::vector<double> middle = averages(1);
  const std::array<double, 2> coarser = norms_of_difference(averages(0), middle);
  const std::array<double, 2> finer = norms_of_difference(averages(2), middle);

  const Result& finest = *runs[2];
  RunId shown = finest.id;
  shown.cells = common;
  Table::Row row{finest.id.scheme,
                 fmt::format("{}, {}, {}", runs[0]->id.grid_text(), runs[1]->id.grid_text(),
                             finest.id.grid_text()),
                 shown.grid_text()};
  // As in a verdict, the round-off of single precision is 20 times that precision.
  const bool single = finest.scored && finest.scored->single_precision;
  const double round_off = finest.round_off() * (single ? 0x1p29 / 10 : 1);
  const bool exact = std::min(coarser[1], finer[1]) <= round_off;
  for (std::size_t norm = 0; norm < coarser.size(); ++norm) {
    const auto order = order_of_differences(grids, coarser[norm], finer[norm]);
    row.insert(row.end(), {number_cell(coarser[norm], ".3e"), number_cell(finer[norm], ".3e"),
                           order && !exact ? number_cell(order, ".2f") : "-"});
    if (exact) {
      obstacle =
          "a difference is not above round-off; take coarser grids, a longer time, or "
          "grids with a larger common divisor";
    } else if (!order) {
      obstacle =
          "the grids are no refinements; refine each active axis by one factor, or not at all";
    }
  }
  return row;
}

}  // namespace

Table self_convergence_table(const std::vector<std::vector<const Result*>>& schemes,
                             bool periodic) {
  Table table{.name = "self-convergence",
              .title = "Self-convergence",
              .columns = {"scheme", "grids", "common grid", "L1 coarser", "L1 finer", "EOC of L1",
                          "L2 coarser", "L2 finer", "EOC of L2"},
              .keys = 2};
  std::string first_obstacle;
  for (const std::vector<const Result*>& runs : schemes) {
    for (std::size_t i = 0; i + 2 < runs.size(); ++i) {
      std::string obstacle;
      try {
        table.rows.push_back(
            row_of_differences(std::span(runs).subspan(i).first<3>(), periodic, obstacle));
      } catch (const InputError& error) {
        obstacle = error.what();
      }
      if (first_obstacle.empty()) first_obstacle = obstacle;
    }
  }
  if (table.rows.empty()) {
    table.note = first_obstacle.empty() ? "It takes three runs of one scheme."
                                        : "The cause: " + first_obstacle + ".";
    return table;
  }
  table.note =
      "The differences are between the final states of the two coarser and of the two finer grids, "
      "averaged onto the common grid.";
  if (!first_obstacle.empty())
    table.note += " Some orders are missing. For the first, " + first_obstacle + ".";
  return table;
}

}  // namespace mhdbench
