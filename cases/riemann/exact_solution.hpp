#pragma once

#include <array>
#include <optional>

#include "cases/riemann/waves.hpp"

namespace mhdbench::riemann {

/// The density, the normal and two transverse momenta, the energy, and the two transverse b.
using Conserved = std::array<Number, 7>;

Conserved conserved_of(const Medium& medium, const Gas& gas);
Conserved flux_of(const Medium& medium, const Gas& gas);

/// The self-similar solution for two uniform states, made of regular waves: on each side a fast
/// wave, a rotation and a slow wave. Without a normal field, as in gas dynamics, each side has only
/// one wave. A wave may switch the transverse field on or off, and a vacuum may open in the middle.
class ExactSolution {
 public:
  /// Returns nothing if Newton's method finds no regular solution.
  static std::optional<ExactSolution> find(const Medium& medium, const Gas& left, const Gas& right);

  /// The waves of a side, 0 or 1, from the outside to the contact.
  [[nodiscard]] const std::vector<Wave>& waves(int side) const { return waves_.at(side); }
  /// If a vacuum opens, this is the speed of its left edge.
  [[nodiscard]] Number contact_speed() const { return waves_[0].back().behind.normal_velocity; }

  /// The gas at x/t = `speed`.
  [[nodiscard]] Gas at(Number speed) const;
  /// The gas at x, with the initial jump at 0. The time may be 0.
  [[nodiscard]] Gas at(Number x, Number time) const;
  /// The mean from x = `lower` to `upper`.
  [[nodiscard]] Conserved average(Number lower, Number upper, Number time) const;

 private:
  /// A measure of the pressure at the contact, and the two components of b there.
  using Unknowns = std::array<Number, 3>;

  ExactSolution(const Medium& medium, const Gas& left, const Gas& right);

  /// Sets the waves, and returns how far the two sides disagree at the contact.
  Unknowns try_out(const Unknowns& unknowns);
  /// Improves the unknowns by Newton's method, and returns whether the two sides then agree.
  bool converges(Unknowns& unknowns);

  Medium medium_;
  Medium wave_medium_;  ///< Like medium_, but with no normal field if that field has no effect.
  std::array<Gas, 2> outer_;   ///< The left and right initial states.
  std::array<Gas, 2> seeded_;  ///< outer_, with the tiny transverse field that the waves need.
  Number pressure_unit_;
  Number field_unit_;
  Number speed_unit_ = 0;
  std::array<std::vector<Wave>, 2> waves_;
};

}  // namespace mhdbench::riemann
