#pragma once

#include <vector>

namespace mhdbench {

/// The self-similar flow behind the shock of a point explosion in a cold, uniform gas (Sedov 1959).
class SedovProfile {
 public:
  /// γ must lie between 1 and 2.
  SedovProfile(int dimensions, double gamma);

  /// Each value is divided by its value just behind the shock.
  struct Point {
    double radius;
    double density;
    double speed;
    double pressure;
  };
  /// `radius` is between 0 and 1.
  [[nodiscard]] Point at(double radius) const;

  /// α in E = α ρ R^(d + 2)/t², where R is the radius of the shock. In 1D, E is that of both sides.
  [[nodiscard]] double energy_constant() const { return energy_constant_; }

 private:
  std::vector<Point> table_;  ///< At equal steps of the radius.
  double energy_constant_ = 0;
};

}  // namespace mhdbench
