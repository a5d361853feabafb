#pragma once

#include "harness/report/study.hpp"

/// Which code reaches an error soonest.
namespace mhdbench {

/// One scheme of one code, with any settings of its method.
struct Entrant {
  struct Point {
    const Result* run;
    double error;
    double seconds;
  };
  struct Time {
    double seconds;
    bool is_bound;  ///< Its cheapest run is more accurate already.
  };

  std::string name;
  std::vector<Point> points;  ///< From the coarsest grid to the finest.

  [[nodiscard]] const Result& first() const { return *points.front().run; }
  [[nodiscard]] const Point& most_accurate() const;
  /// On a straight line, in logarithms, between two grids. There is none beyond its least error.
  [[nodiscard]] std::optional<Time> time_to(double error) const;
  [[nodiscard]] const Point* on_grid(const Index3& cells) const;
};

/// The timed runs of two codes or more on one problem.
struct Race {
  std::string name;  ///< Safe for a file.
  std::string title;
  Yardstick yardstick;
  double goal = 0;  ///< The least error that two codes reach.
  /// The schemes that reach the goal, the soonest first; then the others, the most accurate first.
  std::vector<Entrant> entrants;
  std::size_t left_out = 0;  ///< Runs on another processor than most.

  /// The finest grid that all have run.
  [[nodiscard]] std::optional<Index3> shared_grid() const;
};

/// They point into `results`.
std::vector<Race> races_of(const std::vector<Result>& results);

}  // namespace mhdbench
