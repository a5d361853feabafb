#pragma once

#include "solver/fields/solution.hpp"
#include "solver/spectral/fourier_sampler.hpp"

namespace mhdbench {

/// The energy that a force injects per volume, or its rate: kinetic, then magnetic.
using Injection = std::array<double, 2>;

/// The force that the right-hand side applies: two patterns on the grid, each with an amplitude.
class Force {
 public:
  /// Which patterns a force has.
  struct Parts {
    bool kinetic;
    bool magnetic;
    /// The work of a metered force is integrated along with the solution, and a step that did the
    /// wrong work can be undone.
    bool metered;
  };

  explicit Force(const Solution& solution, Parts parts = {});

  [[nodiscard]] bool exists() const { return parts_.kinetic || parts_.magnetic; }
  [[nodiscard]] bool metered() const { return parts_.metered; }

  void set_acceleration(const FourierVector& pattern);
  /// Only the solenoidal part of the pattern acts. Collective.
  void set_magnetic_force(const FourierVector& pattern);

  [[nodiscard]] const CentreFields& acceleration() const { return acceleration_; }
  /// The electric field whose negative curl is the magnetic force.
  [[nodiscard]] const EdgeFields& electric() const { return electric_; }
  /// The magnetic force as the scheme itself takes it from faces to centres. Its product with b is
  /// then exactly the rate at which the magnetic energy grows, and it makes no spurious heat.
  [[nodiscard]] const CentreFields& magnetic_force() const { return magnetic_force_; }

  double kinetic_amplitude = 0;
  double magnetic_amplitude = 0;

 private:
  const Solution& solution_;
  Parts parts_;
  FourierSampler sampler_;
  HaloExchange halo_;
  CentreFields acceleration_;
  EdgeFields electric_;
  CentreFields magnetic_force_;
  FaceFields on_faces_;  ///< One component at a time.
  CellFields on_cells_;
};

}  // namespace mhdbench
