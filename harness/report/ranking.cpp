#include "harness/report/ranking.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "harness/input/numbers.hpp"

namespace mhdbench {
namespace {

/// A second, looser goal is this many times the first.
constexpr double kLooser = 3;

/// To two digits, which is all that a time bears, and without an exponent.
Table::Cell rough_cell(double value, std::string_view bound = "") {
  const double rounded = parse_real(fmt::format("{:.2g}", value));
  const int decimals = std::max(1 - static_cast<int>(std::floor(std::log10(rounded))), 0);
  return {fmt::format("{}{:.{}f}", bound, rounded, decimals), value};
}

Table::Cell time_cell(const std::optional<Entrant::Time>& time) {
  return time ? rough_cell(time->seconds, time->is_bound ? "≤ " : "") : "not reached";
}

/// Its time over the winner's: at the goal, or at its least error if it falls short of that.
Table::Cell margin_cell(const Race& race, const Entrant& entrant) {
  const Entrant& winner = race.entrants.front();
  if (&entrant == &winner) return rough_cell(1);
  const double error = std::max(race.goal, entrant.most_accurate().error);
  const auto slow = entrant.time_to(error);
  const auto fast = winner.time_to(error);
  if (!slow || !fast || (slow->is_bound && fast->is_bound)) return {};
  const std::string_view above = fast->is_bound ? "≥ " : "";
  return rough_cell(slow->seconds / fast->seconds, slow->is_bound ? "≤ " : above);
}

std::string method_of(const Result& run) {
  if (run.scored) return run.scored->summary;
  const auto preset = std::ranges::find(schemes(), run.id.scheme, &Scheme::name);
  return preset != schemes().end() ? preset->summary : "";
}

std::string remark_on(const Entrant& entrant) {
  std::set<std::string> remarks;
  std::set<double> ranks;
  for (const Entrant::Point& point : entrant.points) {
    if (point.run->is_altered()) remarks.insert("changed after its run");
    if (point.run->ran_beside_others()) remarks.insert("timed beside other runs");
    ranks.insert(point.run->cost.ranks.value_or(1));
  }
  if (*ranks.rbegin() > 1) remarks.insert(fmt::format("on {} ranks", fmt::join(ranks, " or ")));
  return fmt::format("{}", fmt::join(remarks, "; "));
}

/// The one with the least margin, so that a cheap scheme counts though it stops short of the goal.
const Entrant& best_of_another_code(const Race& race) {
  return *std::ranges::min_element(race.entrants, {}, [&](const Entrant& entrant) {
    return std::pair{entrant.first().code() == race.entrants.front().first().code(),
                     margin_cell(race, entrant).number.value_or(HUGE_VAL)};
  });
}

const Entrant& soonest_at(const Race& race, double error) {
  return *std::ranges::min_element(race.entrants, {}, [&](const Entrant& entrant) {
    return entrant.time_to(error).value_or(Entrant::Time{HUGE_VAL, false}).seconds;
  });
}

/// Who has the least error, or time, on the shared grid.
std::string least_on_shared_grid(const Race& race, double Entrant::Point::* quantity) {
  const std::optional<Index3> cells = race.shared_grid();
  if (!cells) return {};
  return std::ranges::min_element(
             race.entrants, {},
             [&](const Entrant& entrant) { return entrant.on_grid(*cells)->*quantity; })
      ->name;
}

}  // namespace

Table winners_table(const std::vector<Race>& races) {
  Table table{
      .name = "ranking",
      .title = "The fastest on each problem",
      .columns = {"problem", "goal", "fastest", "best of another code", "its time over that",
                  fmt::format("fastest to {:g} × the goal", kLooser), "most accurate on one grid",
                  "cheapest on one grid"},
      .note =
          "The goal is the least error that two codes reach. The time to it lies on a straight "
          "line, in logarithms, between the runs on two grids; nothing is extrapolated. A scheme "
          "that falls short is set against the fastest at its own least error. The one "
          "grid is the finest that all have run. Our times are those of the steps. Another code's "
          "are those of its whole command, with its start-up and its files."};
  for (const Race& race : races) {
    const Entrant& winner = race.entrants.front();
    const Entrant& rival = best_of_another_code(race);
    table.rows.push_back({race.title, number_cell(race.goal, ".2e"), winner.name, rival.name,
                          margin_cell(race, rival), soonest_at(race, kLooser * race.goal).name,
                          least_on_shared_grid(race, &Entrant::Point::error),
                          least_on_shared_grid(race, &Entrant::Point::seconds)});
  }
  table.drop_empty_columns();
  return table;
}

Table ranking_table(const Race& race) {
  const std::optional<Index3> cells = race.shared_grid();
  const std::string grid = cells ? race.entrants.front().on_grid(*cells)->run->id.grid_text() : "";
  const double looser = kLooser * race.goal;
  Table table{.name = "ranking-" + race.name,
              .title = fmt::format("{}: by the {}", race.title, race.yardstick.label),
              .columns = {"rank", "scheme", fmt::format("core-seconds to {:.2e}", race.goal),
                          "over the fastest", fmt::format("to {:.2e}", looser), "error on " + grid,
                          "core-seconds on " + grid, "least error", "on", "method", "remark"},
              .keys = 2};
  for (const Entrant& entrant : race.entrants) {
    const auto time = entrant.time_to(race.goal);
    const Entrant::Point* shared = cells ? entrant.on_grid(*cells) : nullptr;
    const Entrant::Point& best = entrant.most_accurate();
    table.rows.push_back(
        {time ? number_cell(static_cast<double>(table.rows.size() + 1), "g") : "", entrant.name,
         time_cell(time), margin_cell(race, entrant), time_cell(entrant.time_to(looser)),
         shared != nullptr ? number_cell(shared->error, ".2e") : "",
         shared != nullptr ? rough_cell(shared->seconds) : "", number_cell(best.error, ".2e"),
         best.run->id.grid_text(), method_of(entrant.first()), remark_on(entrant)});
  }
  if (race.left_out > 0)
    table.note = fmt::format("Left out, for other hardware than most: {} runs.", race.left_out);
  table.drop_empty_columns();
  return table;
}

std::vector<Figure> ranking_figures(const std::vector<Race>& races) {
  constexpr std::size_t kMostPanels = 12;
  if (races.empty() || races.size() > kMostPanels) return {};
  Figure figure{
      "ranking", "Error against cost: lower and further left is better",
      "Each point is one grid. Another code is drawn with its best scheme for the problem."};
  const auto label_of = [](const Entrant& entrant) {
    const Result& run = entrant.first();
    return std::pair{run.is_scored(), run.is_scored() ? run.code() : entrant.name};
  };
  std::set<std::pair<bool, std::string>> labels;  // Ours come first.
  for (const Race& race : races) {
    for (const Entrant& entrant : race.entrants) labels.insert(label_of(entrant));
  }
  for (const Race& race : races) {
    Panel& panel = figure.panels.emplace_back(
        Panel{.x = {"core-seconds", true}, .y = {race.yardstick.label, true}, .title = race.title});
    for (const auto& label : labels) {
      Curve curve{label.second, {}, {}, Curve::Style::kLineAndPoints, panel.curves.size()};
      const auto best = std::ranges::find(race.entrants, label, label_of);
      if (best != race.entrants.end()) {
        for (const Entrant::Point& point : best->points) {
          curve.x.push_back(point.seconds);
          curve.y.push_back(point.error);
        }
      }
      panel.curves.push_back(curve);
    }
  }
  return {figure};
}

}  // namespace mhdbench
