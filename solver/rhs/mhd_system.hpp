#pragma once

#include "solver/diagnostics/fault.hpp"
#include "solver/kernels/update.hpp"
#include "solver/rhs/right_hand_side.hpp"
#include "solver/time/ode_system.hpp"

namespace mhdbench {

/// The discretised equations as an OdeSystem. The Solution is its working value and is kept
/// complete; registers have no halos.
///
/// The energy that a metered force has injected is one more unknown, whose rate is the force's
/// power. It takes the same stages as the fields, so it is the work that they really received.
class MhdSystem : public OdeSystem {
 public:
  MhdSystem(Solution& solution, const Force& force, ExternalSource external);

  void store(Register target) override;
  void load(Register source, double time) override;
  void apply(const Stage& stage, double new_time) override;

  /// Completes the solution after a change from outside.
  void complete(double time);
  /// Throws RunError if the solution has been unphysical at any stage. Collective.
  void raise_faults() const { faults_.raise(solution_.block().ranks()); }

  /// Takes the solution and the given registers to the frame that moves with `velocity`.
  void boost(const Vector3& velocity, const std::vector<Register>& history, double time);

  [[nodiscard]] const State& stored(Register held) const { return registers_.at(held); }
  [[nodiscard]] State& stored(Register held) { return registers_.at(held); }

  /// That of the working value, and that of a register.
  [[nodiscard]] const Injection& injected() const { return injected_; }
  [[nodiscard]] const Injection& injected(Register held) const { return stored_injected_.at(held); }
  void restore_injected(const Injection& energy) { injected_ = energy; }
  void restore_injected(Register held, const Injection& energy) {
    stored_injected_.at(held) = energy;
  }

 private:
  void update_injected(const Stage& stage, const Injection& power);
  void update(int variable, const Stage& stage, const Rate& rate);

  Solution& solution_;
  RightHandSide right_hand_side_;
  std::vector<State> registers_;
  Injection injected_{};
  std::vector<Injection> stored_injected_;
  FaultWatch faults_;
};

}  // namespace mhdbench
