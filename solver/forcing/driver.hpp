#pragma once

#include <algorithm>
#include <optional>

#include "solver/fields/centre_values.hpp"
#include "solver/forcing/amplitude.hpp"
#include "solver/forcing/force.hpp"
#include "solver/forcing/ornstein_uhlenbeck.hpp"

namespace mhdbench {

/// Sets the Force for each step, so that it injects energy at the prescribed rates.
///
/// The estimate of injection_amplitude ignores how the flow changes within the step, and sound or
/// damping can change it altogether. So each step also aims to make up the shortfall so far, and a
/// step that leaves the injected energy more than 1 % from rate · time is repeated with a better
/// amplitude.
class Driver {
 public:
  using Pair = Injection;  ///< Programs may know Simulation::Progress::injected by this name.

  Driver(const Solution& solution, const Forcing& forcing, Force& force);

  /// The energy per volume that the forces should have injected between t = 0 and `time`.
  [[nodiscard]] Injection due_at(double time) const;

  /// Sets the force for a step. `injected` is the energy per volume injected since t = 0.
  /// Collective.
  void begin_step(double time, double dt, const Injection& injected);
  /// Whether the step that led to `injected` is accurate enough. If not, the force is set for
  /// another try.
  bool accepts(const Injection& injected);

 private:
  /// The energy that one of the two forces has injected before a step, and should have after it.
  struct Account {
    double before = 0;
    double due = 0;  ///< At the end of the step.
    WorkCurve curve;

    [[nodiscard]] double owed() const { return std::max(due - before, 0.0); }
  };

  [[nodiscard]] double& amplitude(std::size_t kind) const;

  const Solution& solution_;
  Forcing forcing_;
  Force& force_;
  CentreValues centres_;
  std::optional<OrnsteinUhlenbeck> kinetic_;
  std::optional<OrnsteinUhlenbeck> magnetic_;
  std::array<Account, 2> accounts_;
  int tries_ = 0;
};

/// The volume mean of v. Collective.
Vector3 mean_velocity(const Solution& solution);

}  // namespace mhdbench
