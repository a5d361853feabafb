#pragma once

#include "harness/report/figure.hpp"
#include "harness/report/race.hpp"
#include "harness/verify/judge.hpp"

/// Codes side by side: their races, and their checks.
namespace mhdbench {

/// A row for each race, with the rules in its note.
Table winners_table(const std::vector<Race>& races);
Table ranking_table(const Race& race);
/// Error against cost, with a panel for each race; none without a race.
std::vector<Figure> ranking_figures(const std::vector<Race>& races);

/// The checks of one suite, case by case and scheme by scheme, and then those that failed. None
/// unless two codes took part.
std::vector<Table> scoreboard_tables(const std::string& suite,
                                     const std::vector<Finding>& findings);

}  // namespace mhdbench
