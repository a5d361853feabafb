#pragma once

#include "harness/report/study.hpp"
#include "harness/verify/suite.hpp"

/// Which code reaches an error soonest.
namespace mhdbench {

/// The core-seconds of whole commands, over the repeats of a run.
struct Timing {
  double median = 0;
  double least = 0;
  double most = 0;
};

/// One scheme of one code, with any settings of its method.
struct Entrant {
  struct Point {
    const Result* run;
    double error;
    Timing seconds;
    std::size_t repeats;
    bool steps_only;  ///< Whether the run is ours, and only its steps were timed.
  };
  struct Time {
    Timing seconds;
    bool is_bound;  ///< Whether the coarsest run is already more accurate than was asked.
  };

  std::string name;
  std::vector<Point> points;  ///< From the coarsest grid to the finest.

  [[nodiscard]] const Result& first() const { return *points.front().run; }
  [[nodiscard]] const Point& most_accurate() const;
  /// Interpolates in logarithms between two grids. Nothing is returned below the least error.
  [[nodiscard]] std::optional<Time> time_to(double error) const;
  [[nodiscard]] const Point* on_grid(const Index3& cells) const;
};

/// The timed runs of two codes or more on one problem.
struct Race {
  std::string name;  ///< Safe for a file.
  std::string title;
  Yardstick yardstick;
  /// The suite's target for the problem, if two codes reach it. Otherwise the goal is the least
  /// error that two codes reach.
  double goal = 0;
  bool goal_is_target = false;
  /// The schemes that reach the goal, the soonest first; then the others, the most accurate first.
  std::vector<Entrant> entrants;
  std::size_t left_out = 0;  ///< Runs on another processor than most.

  /// The finest grid that all entrants have run.
  [[nodiscard]] std::optional<Index3> shared_grid() const;
};

/// The races point into `results`. Results of one run and one build count as its repeats.
/// `targets` is the suite that fixes the target errors.
std::vector<Race> races_of(const std::vector<Result>& results, const Suite& targets = {});

}  // namespace mhdbench
