#pragma once

#include <array>
#include <optional>

#include "cases/riemann/waves.hpp"

namespace mhdbench::riemann {

/// ρ, the normal momentum, the two across, the energy, and the two components of b across.
using Conserved = std::array<Number, 7>;

Conserved conserved_of(const Medium& medium, const Gas& gas);
Conserved flux_of(const Medium& medium, const Gas& gas);

/// The self-similar solution for two uniform states, made of regular waves: on each side a fast
/// wave, a rotation and a slow wave. Without a normal field, as in gas dynamics, there is one a
/// side.
class ExactSolution {
 public:
  /// Nothing if there is none, as when a vacuum opens or the field is switched on or off.
  static std::optional<ExactSolution> find(const Medium& medium, const Gas& left, const Gas& right);

  /// Those of a side, 0 or 1, from the outside to the contact.
  [[nodiscard]] const std::vector<Wave>& waves(int side) const { return waves_.at(side); }
  [[nodiscard]] Number contact_speed() const { return waves_[0].back().behind.normal_velocity; }

  /// The gas at x/t = `speed`.
  [[nodiscard]] Gas at(Number speed) const;
  /// The gas at x, with the initial jump at 0. The time may be 0.
  [[nodiscard]] Gas at(Number x, Number time) const;
  /// The mean from x = `lower` to `upper`.
  [[nodiscard]] Conserved average(Number lower, Number upper, Number time) const;

 private:
  /// The strengths of the two fast waves, those of the slow ones, and the angle of the field
  /// between.
  using Unknowns = std::array<Number, 5>;

  ExactSolution(const Medium& medium, const Gas& left, const Gas& right);

  /// Sets the waves, and returns how far the two sides disagree at the contact.
  Unknowns try_out(const Unknowns& unknowns);
  /// Newton's method, from the unknowns given.
  bool converges(Unknowns& unknowns);

  Medium medium_;
  Medium wave_medium_;  ///< Without a normal field that nothing feels.
  std::array<Gas, 2> outer_;
  std::array<std::vector<Wave>, 2> waves_;
};

}  // namespace mhdbench::riemann
