// Rankings of invented runs whose errors follow power laws, so that every time is known.

#include "harness/report/ranking.hpp"
#include "harness/tests/invented.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

/// On n³ cells, the error is n^−order and the time `price` n⁴.
void add_runs(std::vector<Result>& results, const std::string& scheme, int order, double price,
              const std::vector<Index>& sides, const std::vector<Setting>& settings = {}) {
  const Scheme own = is_foreign(scheme) ? foreign_scheme(scheme) : find_scheme(scheme);
  for (const Index n : sides) {
    const Configuration configuration = configure(find_case("vortex"), own, {n, n, n}, settings);
    Result& run = results.emplace_back(invented_result(configuration, std::pow(n, -order)));
    run.id.changes = configuration.changes;
    run.cost.core_seconds = price * std::pow(n, 4);
    if (is_foreign(scheme)) run.scored.emplace();
  }
}

std::vector<std::string> column_of(const Table& table, std::string_view name) {
  const auto column = std::ranges::find(table.columns, name) - table.columns.begin();
  REQUIRE(column < std::ssize(table.columns));
  std::vector<std::string> texts;
  texts.reserve(table.rows.size());
  for (const Table::Row& row : table.rows) texts.push_back(row[column].text);
  return texts;
}

using Texts = std::vector<std::string>;

TEST_CASE("a race goes to the least error of two codes, and nothing is extrapolated") {
  std::vector<Result> results;
  add_runs(results, "S4", 4, 1e-3, {8, 16, 32});
  add_runs(results, "F10", 4, 1e-4, {16, 32}, {{"cfl", 0.5}});
  add_runs(results, "a/fine", 2, 1e-4, {16, 32, 100});
  add_runs(results, "a/rough", 1, 1e-6, {16, 32, 100});
  const Race race = races_of(results).at(0);
  CHECK(race.goal == within(1e-4, 1e-12));
  const Table table = ranking_table(race);
  CHECK(column_of(table, "scheme") == Texts{"F10 with cfl=0.5", "S4", "a/fine", "a/rough"});
  // S4 would take 10³ cells, and F10 has not run so few.
  CHECK(column_of(table, "core-seconds to 1.00e-04") ==
        Texts{"≤ 6.6", "10", "10000", "not reached"});
  CHECK(column_of(table, "over the fastest") == Texts{"1.0", "≥ 1.5", "≥ 1500", "≥ 15"});
  CHECK(column_of(table, "method").front() == "F10, but for the settings in its name");
  CHECK(column_of(table, "rank") == Texts{"1", "2", "3", ""});
  CHECK(column_of(table, "core-seconds on 32³") == Texts{"100", "1000", "100", "1.0"});
  const Table winners = winners_table({race});
  CHECK(column_of(winners, "best of another code") == Texts{"a/rough"});
  CHECK(column_of(winners, "cheapest on one grid") == Texts{"a/rough"});
  CHECK(ranking_figures({race}).at(0).panels.at(0).curves.size() == 4);
}

TEST_CASE("another code wins where it is faster") {
  std::vector<Result> results;
  add_runs(results, "S2", 2, 3, {8, 16, 64});
  add_runs(results, "a/plm", 2, 1, {8, 32});
  const Table winners = winners_table(races_of(results));
  CHECK(column_of(winners, "fastest") == Texts{"a/plm"});
  CHECK(column_of(winners, "its time over that") == Texts{"3.0"});
}

TEST_CASE("a race takes two codes, one problem and one processor") {
  std::vector<Result> results;
  add_runs(results, "S2", 2, 1, {8, 16});
  add_runs(results, "S4", 4, 1, {8, 16});
  add_runs(results, "a/plm", 2, 1, {8, 16}, {{"t_end", 1.0}});
  CHECK(races_of(results).empty());
  add_runs(results, "b/plm", 2, 1, {8, 16});
  results.back().provenance.cpu = "another processor";
  const Race race = races_of(results).at(0);
  CHECK(race.left_out == 1);
  CHECK(race.goal == within(1.0 / 64, 1e-12));
}

Suite suite_with_target(double target, const std::vector<Setting>& settings = {}) {
  const Configuration run = configure(find_case("vortex"), find_scheme("S2"), {8, 8, 8}, settings);
  return {.groups = {{.runs = {run}, .target = target}}};
}

TEST_CASE("a race goes to the suite's target, if it is for that problem and two codes reach it") {
  std::vector<Result> results;
  add_runs(results, "S4", 4, 1, {2, 16});
  add_runs(results, "a/plm", 2, 1, {2, 16});
  const Race race = races_of(results, suite_with_target(1.0 / 16)).at(0);
  CHECK(race.goal_is_target);
  // The errors are 1/16 on 2³ and on 4³ cells.
  CHECK(column_of(ranking_table(race), "core-seconds to 6.25e-02") == Texts{"16", "260"});
  for (const Suite& other : {suite_with_target(1e-3), suite_with_target(0.1, {{"t_end", 1.0}})}) {
    const Race untargeted = races_of(results, other).at(0);
    CHECK_FALSE(untargeted.goal_is_target);
    CHECK(untargeted.goal == within(1.0 / 256, 1e-12));
  }
}

TEST_CASE("the repeats of a run give its median time and a range") {
  std::vector<Result> results;
  for (const double price : {1.0, 4.0, 2.0}) {
    add_runs(results, "S2", 2, price, {2});
    add_runs(results, "a/plm", 2, 10 * price, {2});
  }
  add_runs(results, "S2", 2, 100, {2});
  results.back().provenance.build = "another build";
  const Table table = ranking_table(races_of(results).at(0));
  CHECK(column_of(table, "core-seconds to 2.50e-01") == Texts{"32", "320"});
  CHECK(column_of(table, "range of that time") == Texts{"16–64", "160–640"});
  CHECK(column_of(table, "range of that ratio") == Texts{"", "2.5–40"});
  CHECK(table.note.ends_with("the median of 3 runs."));
}

TEST_CASE("our runs enter with the time of their whole command, where it is known") {
  std::vector<Result> results;
  add_runs(results, "S2", 2, 1, {2});
  add_runs(results, "a/plm", 2, 2, {2});
  CHECK(column_of(ranking_table(races_of(results).at(0)), "remark") ==
        Texts{"only its steps were timed", ""});
  results.front().cost.command_seconds = 48;
  results.front().cost.ranks = 2;
  const Table winners = winners_table(races_of(results));
  CHECK(column_of(winners, "fastest") == Texts{"a/plm"});
  CHECK(column_of(winners, "its time over that") == Texts{"3.0"});
}

}  // namespace
}  // namespace mhdbench::testing
