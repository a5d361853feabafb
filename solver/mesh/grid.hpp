#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <string_view>

#include "solver/mesh/triple.hpp"

namespace mhdbench {

/// What lies beyond an end of an axis.
enum class Boundary : std::uint8_t {
  kPeriodic,
  kOutflow,  ///< Copies of the last cell inside.
  kWall,     ///< The mirror image: a perfect conductor with free slip, which no field line crosses.
  kGiven,    ///< The state that the problem gives there.
  kNoSlip,   ///< A perfect conductor to which the gas sticks. Field lines may cross it.
};

inline constexpr std::array<std::string_view, 5> kBoundaryNames{"periodic", "outflow", "wall",
                                                                "given", "no-slip"};

enum class AxisEnd : std::uint8_t { kLower, kUpper };

inline constexpr std::array kAxisEnds{AxisEnd::kLower, AxisEnd::kUpper};

constexpr std::string_view name_of(AxisEnd end) {
  return end == AxisEnd::kLower ? "lower" : "upper";
}

constexpr std::string_view name_of(Boundary boundary) {
  return kBoundaryNames[static_cast<std::size_t>(boundary)];
}

/// The whole uniform grid. An axis of one cell is inactive: nothing varies along it, though vectors
/// keep their three components.
struct Grid {
  Index3 cells{};
  Vector3 length{1, 1, 1};
  Vector3 lower{};                ///< The corner with the smallest coordinates.
  Triple<Boundary> boundaries{};  ///< At both ends of each axis, unless the upper one has its own.
  Triple<std::optional<Boundary>> upper_boundaries{};
  /// Whether the gas is accelerated along each axis. A mirror would then put a kink into the
  /// pressure, so the walls of that axis continue the stratification instead.
  Triple<bool> stratified{};

  [[nodiscard]] bool active(Axis axis) const { return cells[axis] > 1; }
  [[nodiscard]] int dimensions() const {
    return static_cast<int>(std::ranges::count_if(kAxes, [&](Axis axis) { return active(axis); }));
  }
  /// The active axes, then the others.
  [[nodiscard]] std::array<Axis, 3> axes() const {
    std::array order = kAxes;
    std::ranges::sort(order, {}, [&](Axis axis) { return std::pair{!active(axis), axis}; });
    return order;
  }
  /// Whether the axis is active and not periodic.
  [[nodiscard]] bool bounded(Axis axis) const {
    return active(axis) && boundaries[axis] != Boundary::kPeriodic;
  }
  [[nodiscard]] Boundary boundary(Axis axis, AxisEnd end) const {
    if (!bounded(axis)) return Boundary::kPeriodic;
    return end == AxisEnd::kUpper ? upper_boundaries[axis].value_or(boundaries[axis])
                                  : boundaries[axis];
  }
  /// Whether either end of the axis has this boundary.
  [[nodiscard]] bool has_boundary(Axis axis, Boundary kind) const {
    return boundary(axis, AxisEnd::kLower) == kind || boundary(axis, AxisEnd::kUpper) == kind;
  }
  [[nodiscard]] bool has_boundary(Boundary kind) const {
    return std::ranges::any_of(kAxes, [&](Axis axis) { return has_boundary(axis, kind); });
  }
  /// Whether the end is a wall at which the flow is not its own mirror image. Fields are continued
  /// beyond such a wall by a polynomial fit.
  [[nodiscard]] bool has_fitted_wall(Axis axis, AxisEnd end) const {
    const Boundary kind = boundary(axis, end);
    return kind == Boundary::kNoSlip || (kind == Boundary::kWall && stratified[axis]);
  }
  [[nodiscard]] bool has_fitted_wall(Axis axis) const {
    return has_fitted_wall(axis, AxisEnd::kLower) || has_fitted_wall(axis, AxisEnd::kUpper);
  }
  [[nodiscard]] bool periodic() const { return !bounded(kX) && !bounded(kY) && !bounded(kZ); }
  /// The number of distinct faces with this normal: each cell's lower face, and those at the upper
  /// end of a bounded axis.
  [[nodiscard]] Index3 faces(Axis normal) const {
    return cells + along(normal, bounded(normal) ? 1 : 0);
  }
  /// The extent of a field on the faces with this normal, or of a field in the cells if no normal
  /// is given.
  [[nodiscard]] Index3 places(std::optional<Axis> normal) const {
    return normal ? faces(*normal) : cells;
  }

  [[nodiscard]] Index cell_count() const { return product(cells); }

  [[nodiscard]] double spacing(Axis axis) const {
    return length[axis] / static_cast<double>(cells[axis]);
  }

  [[nodiscard]] Vector3 spacings() const { return {spacing(kX), spacing(kY), spacing(kZ)}; }

  /// The shortest length over which a field can change: the spacing, or infinity if inactive.
  [[nodiscard]] double resolution(Axis axis) const {
    return active(axis) ? spacing(axis) : std::numeric_limits<double>::infinity();
  }
  [[nodiscard]] Vector3 resolutions() const {
    return {resolution(kX), resolution(kY), resolution(kZ)};
  }
  /// The smallest spacing of the active axes, or of all axes if none is active.
  [[nodiscard]] double smallest_spacing() const {
    return std::ranges::min(dimensions() > 0 ? resolutions() : spacings());
  }

  /// The coordinate of a cell's lower face.
  [[nodiscard]] double face(Axis axis, Index cell) const {
    return lower[axis] + static_cast<double>(cell) * spacing(axis);
  }

  [[nodiscard]] double centre(Axis axis, Index cell) const {
    return lower[axis] + (static_cast<double>(cell) + 0.5) * spacing(axis);
  }

  /// The position of a cell in an array of the whole grid, x fastest.
  [[nodiscard]] Index ordinal(const Index3& cell) const {
    return cell[kX] + cells[kX] * (cell[kY] + cells[kY] * cell[kZ]);
  }

  /// Maps any cell index to its periodic image inside the grid.
  [[nodiscard]] Index wrapped(Axis axis, Index cell) const {
    return (cell % cells[axis] + cells[axis]) % cells[axis];
  }
};

}  // namespace mhdbench
