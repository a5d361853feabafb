#pragma once

#include <numbers>

#include "cases/support/band_limited.hpp"
#include "cases/support/common.hpp"

namespace mhdbench {

/// One wave along each side of this box makes a plane wave of length 1, oblique to every axis
/// (Gardiner and Stone 2008).
inline constexpr Vector3 kObliqueBox{3, 1.5, 1.5};
inline constexpr Vector3 kObliqueDirection{1.0 / 3, 2.0 / 3, 2.0 / 3};

/// A plane wave of length 1 in its periodic box.
class PlaneWave {
 public:
  PlaneWave(const Vector3& box, const Vector3& direction)
      : box_(box), direction_(direction), frame_(frame_along(direction)) {}

  static PlaneWave oblique() { return {kObliqueBox, kObliqueDirection}; }

  static PlaneWave along_axis(Axis axis) {
    return {{1, 1, 1}, per_axis([=](Axis some) { return some == axis ? 1.0 : 0.0; })};
  }
  /// Oblique to the active axes of a grid. In 2D the box is √5 by √5/2.
  static PlaneWave oblique(const Grid& grid) {
    const auto [first, second, third] = grid.axes();
    if (grid.dimensions() == 1) return along_axis(first);
    if (grid.dimensions() != 2) return oblique();
    const double root = std::sqrt(5.0);
    Vector3 box{1, 1, 1};
    Vector3 direction{};
    box[first] = root;
    box[second] = root / 2;
    direction[first] = 1 / root;
    direction[second] = 2 / root;
    return {box, direction};
  }
  /// The wave that the parameter `axis` selects on a grid of these cells. The default grid is 3D.
  static PlaneWave of(const Parameters& parameters, const Index3& cells = {2, 2, 2}) {
    const std::string& axis = parameters.text("axis");
    return axis == "oblique" ? oblique(Grid{cells}) : along_axis(kAxes[axis[0] - 'x']);
  }

  [[nodiscard]] const Vector3& box() const { return box_; }
  [[nodiscard]] const Vector3& direction() const { return direction_; }

  [[nodiscard]] double phase(const Vector3& position, double distance_travelled) const {
    return 2 * std::numbers::pi * (dot(direction_, position) - distance_travelled);
  }

  /// Converts a vector from the wave's frame, whose first axis is along the wave, to the grid's.
  [[nodiscard]] Vector3 to_grid(const Vector3& vector) const {
    return vector[0] * frame_[0] + vector[1] * frame_[1] + vector[2] * frame_[2];
  }

  /// The Regime of this wave at this speed. Only its axis and its direction are set.
  [[nodiscard]] Regime regime(double speed) const {
    Regime regime{.direction = (speed > 0 ? 1 : 0) - (speed < 0 ? 1 : 0)};
    for (const Axis axis : kAxes) {
      if (direction_[axis] == 1) regime.axis = axis;
    }
    return regime;
  }

  [[nodiscard]] std::vector<std::string> caveats(const Grid& grid) const {
    for (const Axis axis : kAxes) {
      if (direction_[axis] == 0 || grid.active(axis)) continue;
      return {std::string("the wave runs along ") + name_of(axis) +
              ", where one cell averages it away; give that axis more cells"};
    }
    return {};
  }

 private:
  Vector3 box_;
  Vector3 direction_;
  Triple<Vector3> frame_;
};

/// A case whose exact solution is a PlaneWave, in the direction that its parameter `axis` selects.
class PlaneWaveCase : public BandLimitedCase {
 public:
  PlaneWaveCase(const Configuration& configuration, Index bandwidth)
      : PlaneWaveCase(configuration, PlaneWave::of(configuration.parameters, configuration.cells),
                      bandwidth) {}

  [[nodiscard]] const PlaneWave& plane() const { return plane_; }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    const std::vector<std::string> own = plane_.caveats(problem().grid);
    return own.empty() ? BandLimitedCase::caveats() : own;
  }

 private:
  PlaneWaveCase(const Configuration& configuration, const PlaneWave& plane, Index bandwidth)
      : BandLimitedCase(common_problem(configuration, plane.box()), bandwidth), plane_(plane) {}

  PlaneWave plane_;
};

inline double oblique_phase(const Vector3& position, double distance_travelled) {
  return PlaneWave::oblique().phase(position, distance_travelled);
}

inline Vector3 from_wave_frame(const Vector3& vector) {
  return PlaneWave::oblique().to_grid(vector);
}

inline Parameter axis_parameter() {
  return {.name = "axis",
          .fallback = "oblique",
          .summary = "of the wave: oblique to the active axes, or along one axis of the unit cube",
          .choices = {"oblique", "x", "y", "z"}};
}

inline Parameter direction_parameter() {
  return {.name = "direction",
          .fallback = "forward",
          .summary = "along the wave vector or against it",
          .choices = {"forward", "backward"}};
}

inline double direction_sign(const Parameters& parameters) {
  return parameters.text("direction") == "forward" ? 1 : -1;
}

/// The parameters of the circularly polarised Alfvén wave, damped or not.
inline ParameterList alfven_wave_parameters() {
  return ParameterList()
      .with_gas()
      .with_equation_of_state()
      .with_dissipation()
      .add({"amplitude", 0.1, "of the field across the wave", kNotNegative})
      .add({"pressure", 0.1, "of the adiabatic gas, at the start", kPositive})
      .add(direction_parameter())
      .add(axis_parameter());
}

}  // namespace mhdbench
