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
  return time ? rough_cell(time->seconds.median, time->is_bound ? "≤ " : "") : "not reached";
}

/// The cell is empty for a run that was not repeated.
Table::Cell range_cell(const Timing& timing) {
  if (timing.least == timing.most) return {};
  return rough_cell(timing.least).text + "–" + rough_cell(timing.most).text;
}

/// An entrant's time over the winner's, and the range that the repeats of both allow.
struct Margin {
  Table::Cell ratio;
  Table::Cell range;
};

/// The margin is taken at the goal, or at the entrant's least error if it falls short of the goal.
Margin margin_of(const Race& race, const Entrant& entrant) {
  const Entrant& winner = race.entrants.front();
  if (&entrant == &winner) return {rough_cell(1)};
  const double error = std::max(race.goal, entrant.most_accurate().error);
  const auto slow = entrant.time_to(error);
  const auto fast = winner.time_to(error);
  if (!slow || !fast || (slow->is_bound && fast->is_bound)) return {};
  const std::string_view above = fast->is_bound ? "≥ " : "";
  const Timing ratio{slow->seconds.median / fast->seconds.median,
                     slow->seconds.least / fast->seconds.most,
                     slow->seconds.most / fast->seconds.least};
  return {rough_cell(ratio.median, slow->is_bound ? "≤ " : above), range_cell(ratio)};
}

std::string method_of(const Result& run) {
  if (run.scored) return run.scored->summary;
  // The preset's summary names the parts that these settings replace.
  if (run.id.essential().changes != run.id.problem().changes)
    return fmt::format("{}, but for the settings in its name", run.id.scheme);
  const auto preset = std::ranges::find(schemes(), run.id.scheme, &Scheme::name);
  return preset != schemes().end() ? preset->summary : "";
}

std::string remark_on(const Entrant& entrant) {
  std::set<std::string> remarks;
  std::set<double> ranks;
  for (const Entrant::Point& point : entrant.points) {
    if (point.run->is_altered()) remarks.insert("changed after its run");
    if (point.run->ran_beside_others()) remarks.insert("timed beside other runs");
    if (point.steps_only) remarks.insert("only its steps were timed");
    ranks.insert(point.run->cost.ranks.value_or(1));
  }
  if (*ranks.rbegin() > 1) remarks.insert(fmt::format("on {} ranks", fmt::join(ranks, " or ")));
  return fmt::format("{}", fmt::join(remarks, "; "));
}

/// The rival with the least margin, so that a cheap scheme counts though it stops short of the
/// goal.
const Entrant& best_of_another_code(const Race& race) {
  return *std::ranges::min_element(race.entrants, {}, [&](const Entrant& entrant) {
    return std::pair{entrant.first().code() == race.entrants.front().first().code(),
                     margin_of(race, entrant).ratio.number.value_or(HUGE_VAL)};
  });
}

const Entrant& soonest_at(const Race& race, double error) {
  return *std::ranges::min_element(race.entrants, {}, [&](const Entrant& entrant) {
    const auto time = entrant.time_to(error);
    return time ? time->seconds.median : HUGE_VAL;
  });
}

/// The entrant whose run on the shared grid has the least `quantity`.
std::string least_on_shared_grid(const Race& race, double (*quantity)(const Entrant::Point&)) {
  const std::optional<Index3> cells = race.shared_grid();
  if (!cells) return {};
  return std::ranges::min_element(
             race.entrants, {},
             [&](const Entrant& entrant) { return quantity(*entrant.on_grid(*cells)); })
      ->name;
}

/// A level line across the curves of the panel.
Curve goal_line(double goal, const Panel& panel) {
  std::vector<double> times;
  for (const Curve& curve : panel.curves) times.insert(times.end(), curve.x.begin(), curve.x.end());
  const auto [least, most] = std::ranges::minmax(times);
  return {"goal", {least, most}, {goal, goal}, Curve::Style::kGuide};
}

std::string note_on(const Race& race) {
  std::set<std::size_t> repeats;
  for (const Entrant& entrant : race.entrants) {
    for (const Entrant::Point& point : entrant.points) repeats.insert(point.repeats);
  }
  std::string note = race.goal_is_target ? "The goal is the suite's target."
                                         : "The goal is the least error that two codes reach.";
  if (*repeats.rbegin() > 1)
    note += fmt::format(" Each time is the median of {} runs.", fmt::join(repeats, " or "));
  if (race.left_out > 0)
    note += fmt::format(" Left out, for other hardware than most: {} runs.", race.left_out);
  return note;
}

}  // namespace

Table winners_table(const std::vector<Race>& races) {
  Table table{
      .name = "ranking",
      .title = "The fastest on each problem",
      .columns = {"problem", "goal", "fastest", "best of another code", "its time over that",
                  "range of that ratio", fmt::format("fastest to {:g} × the goal", kLooser),
                  "most accurate on one grid", "cheapest on one grid"},
      .note =
          "The time to the goal is interpolated in logarithms between the runs on two grids; "
          "nothing is extrapolated. A scheme that falls short of the goal is set against the "
          "fastest at its own least error. A range runs from the least to the largest value that "
          "the repeats allow. The one grid is the finest that all have run. Times are those of "
          "whole commands, with start-up and files, unless a remark below says otherwise."};
  for (const Race& race : races) {
    const Entrant& winner = race.entrants.front();
    const Entrant& rival = best_of_another_code(race);
    const Margin margin = margin_of(race, rival);
    table.rows.push_back(
        {race.title, number_cell(race.goal, ".2e"), winner.name, rival.name, margin.ratio,
         margin.range, soonest_at(race, kLooser * race.goal).name,
         least_on_shared_grid(race, [](const Entrant::Point& point) { return point.error; }),
         least_on_shared_grid(race,
                              [](const Entrant::Point& point) { return point.seconds.median; })});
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
                          "range of that time", "over the fastest", "range of that ratio",
                          fmt::format("to {:.2e}", looser), "error on " + grid,
                          "core-seconds on " + grid, "least error", "on", "method", "remark"},
              .note = note_on(race),
              .keys = 2};
  for (const Entrant& entrant : race.entrants) {
    const auto time = entrant.time_to(race.goal);
    const Entrant::Point* shared = cells ? entrant.on_grid(*cells) : nullptr;
    const Entrant::Point& best = entrant.most_accurate();
    const Margin margin = margin_of(race, entrant);
    table.rows.push_back({time ? number_cell(static_cast<double>(table.rows.size() + 1), "g") : "",
                          entrant.name, time_cell(time), time ? range_cell(time->seconds) : "",
                          margin.ratio, margin.range, time_cell(entrant.time_to(looser)),
                          shared != nullptr ? number_cell(shared->error, ".2e") : "",
                          shared != nullptr ? rough_cell(shared->seconds.median) : "",
                          number_cell(best.error, ".2e"), best.run->id.grid_text(),
                          method_of(entrant.first()), remark_on(entrant)});
  }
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
          curve.x.push_back(point.seconds.median);
          curve.y.push_back(point.error);
        }
      }
      panel.curves.push_back(curve);
    }
    panel.curves.push_back(goal_line(race.goal, panel));
  }
  return {figure};
}

}  // namespace mhdbench
