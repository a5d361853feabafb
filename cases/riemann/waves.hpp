#pragma once

#include <complex>
#include <cstdint>
#include <vector>

/// The elementary waves of ideal MHD along one axis. Extended precision keeps the jump conditions
/// to double precision even across a pressure ratio of 10⁹.
namespace mhdbench::riemann {

using Number = long double;
/// The two components of a vector across the axis.
using Across = std::complex<Number>;

struct Gas {
  Number density = 1;
  Number normal_velocity = 0;
  Across velocity;
  Number pressure = 1;
  Across b;

  [[nodiscard]] Number total_pressure() const { return pressure + std::norm(b) / 2; }
};

struct Medium {
  Number gamma = 1;  ///< 1 for an isothermal gas.
  Number normal_field = 0;
};

enum class Family : std::uint8_t { kFast, kSlow };

/// A discontinuity, or a rarefaction fan.
struct Wave {
  Gas behind;       ///< The state on the side towards the contact.
  Number head = 0;  ///< The speed of the outer end.
  Number tail = 0;  ///< The speed of the inner end.

  // Only a fan uses the members below.
  Family family = Family::kFast;
  std::vector<Gas> path;  ///< The states from the head on, at equal steps of the strength.
  /// The change of ln p + ln |b| across a fast fan, or of ln p − ln |b| across a slow one. Unlike
  /// the density, these go on changing where a wave switches the field on or off.
  Number strength = 0;
};

/// The waves on one side of the contact: `side` is −1 on the left, and 1 on the right. Where there
/// is a normal field, the gas ahead of a wave needs some field across the axis, however weak.
struct WaveSide {
  Medium medium;
  Number side;

  /// The fast wave, the rotation and the slow wave that lead to this pressure and field. Without a
  /// normal field there is only the fast wave, `pressure` is the total one, and `b` is not read.
  /// The paths of the fans hold only their heads.
  [[nodiscard]] std::vector<Wave> leading_to(const Gas& ahead, Number pressure, Across b) const;
  /// Fills in the path of a fan, as inside() needs it.
  void tabulate(Wave& wave) const;

  /// A shock if `strength` is positive, else a fan. A weak wave changes ln ρ by `strength`, and any
  /// value gives a regular wave.
  [[nodiscard]] Wave magnetosonic(Family family, const Gas& ahead, Number strength) const;
  /// The Alfvén wave that turns the field to this angle.
  [[nodiscard]] Wave rotation(const Gas& ahead, Number angle) const;
  /// The gas within a fan at x/t = `speed`.
  [[nodiscard]] Gas inside(const Wave& fan, Number speed) const;
};

}  // namespace mhdbench::riemann
