#pragma once

#include <optional>

#include "solver/forcing/force.hpp"
#include "solver/forcing/ornstein_uhlenbeck.hpp"

namespace mhdbench {

/// The amplitude A at which a force injects `energy` in one Euler step:
/// ½ A² dt² · mean_square + A dt · overlap = energy.
///
/// Of the two roots it is the one nearer to zero. For a positive overlap that is the paper's larger
/// root; for a negative one the force is turned round, where the larger root would reverse the flow
/// in one step. A force of zero has no amplitude.
double injection_amplitude(double energy, double dt, double mean_square, double overlap);

/// Sets the Force for each step, so that it injects energy at the prescribed rates.
///
/// The estimate of injection_amplitude ignores how the flow changes within the step. So the work
/// that was really done is measured afterwards, and the next step makes up the difference.
class Driver {
 public:
  /// Kinetic, then magnetic.
  using Pair = std::array<double, 2>;

  Driver(const Solution& solution, const Forcing& forcing, Force& force);

  /// Collective, as is end_step().
  void begin_step(double time, double dt);
  void end_step(double dt);

  /// The energy per volume that has been injected since t = 0.
  [[nodiscard]] const Pair& injected() const { return injected_; }
  void restore(const Pair& injected) { injected_ = injected; }

 private:
  const Solution& solution_;
  Forcing forcing_;
  Force& force_;
  std::optional<OrnsteinUhlenbeck> kinetic_;
  std::optional<OrnsteinUhlenbeck> magnetic_;
  Pair overlap_{};
  Pair injected_{};
};

/// The volume mean of v. Collective.
Vector3 mean_velocity(const Solution& solution);

}  // namespace mhdbench
