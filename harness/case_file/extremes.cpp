#include "harness/case_file/extremes.hpp"

namespace mhdbench {
namespace {

Index3 lattice_intervals(const Grid& grid) {
  constexpr Index kMostPoints = 70'000;
  Index3 intervals =
      per_axis([&](Axis axis) { return grid.active(axis) ? 2 * grid.cells[axis] : 0; });
  const auto points = [&] {
    return product(per_axis([&](Axis i) { return static_cast<double>(intervals[i] + 1); }));
  };
  while (points() > kMostPoints) {
    Index& most = *std::ranges::max_element(intervals);
    most = (most + 3) / 4 * 2;  // An even number keeps the middle of the box.
  }
  return intervals;
}

}  // namespace

std::array<Extreme, 2> extremes_in(const Grid& grid, const PointFunction& function) {
  std::array<Extreme, 2> found{{{HUGE_VAL, grid.lower}, {-HUGE_VAL, grid.lower}}};
  const auto consider = [&](Vector3 place) {
    for (const Axis i : kAxes)
      place[i] = std::clamp(place[i], grid.lower[i], grid.lower[i] + grid.length[i]);
    const double value = function(place);
    if (!std::isfinite(value)) return;
    if (value < found[0].value) found[0] = {value, place};
    if (value > found[1].value) found[1] = {value, place};
  };
  const Index3 intervals = lattice_intervals(grid);
  const Vector3 step = per_axis([&](Axis i) {
    return intervals[i] > 0 ? grid.length[i] / static_cast<double>(intervals[i]) : 0;
  });
  for_each_index({{}, intervals + Index3{1, 1, 1}}, [&](const Index3& n) {
    consider(per_axis([&](Axis i) {
      return intervals[i] > 0 ? grid.lower[i] + static_cast<double>(n[i]) * step[i]
                              : grid.centre(i, 0);
    }));
  });
  // Each round tries the neighbours of the best points, at a distance that shrinks.
  const Box neighbours{per_axis([&](Axis i) { return intervals[i] > 0 ? Index{-1} : 0; }),
                       per_axis([&](Axis i) { return intervals[i] > 0 ? Index{2} : 1; })};
  for (int round = 0; round < 50; ++round) {
    const double share = std::pow(0.7, round + 1);
    for (const Extreme& best : std::array(found)) {
      for_each_index(neighbours, [&](const Index3& n) {
        consider(best.place +
                 per_axis([&](Axis i) { return share * static_cast<double>(n[i]) * step[i]; }));
      });
    }
  }
  return found;
}

std::optional<Vector3> unresolved_extreme(const Grid& grid, const PointFunction& function) {
  const std::array<Extreme, 2> extremes = extremes_in(grid, function);
  const double range = extremes[1].value - extremes[0].value;
  constexpr double kRoundOff = 1e-12;
  if (!(range >
        kRoundOff * std::max({1.0, std::abs(extremes[0].value), std::abs(extremes[1].value)})))
    return std::nullopt;
  const CellRule rule(grid);
  for (const Extreme& extreme : extremes) {
    Box nearby{{}, {1, 1, 1}};
    for (const Axis i : kAxes) {
      const auto cell = static_cast<Index>((extreme.place[i] - grid.lower[i]) / grid.spacing(i));
      if (grid.active(i)) nearby = nearby.with(i, cell - 1, cell + 2);
    }
    double gap = range;
    for_each_index(nearby, [&](const Index3& cell) {
      rule.for_each_node(cell, CellRule::kCell, [&](const Vector3& x, double, const Index3&) {
        gap = std::min(gap, std::abs(function(x) - extreme.value));
      });
    });
    if (gap > range / 2) return extreme.place;
  }
  return std::nullopt;
}

}  // namespace mhdbench
