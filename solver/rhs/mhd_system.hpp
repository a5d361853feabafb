#pragma once

#include "solver/diagnostics/fault.hpp"
#include "solver/fields/padding.hpp"
#include "solver/kernels/update.hpp"
#include "solver/rhs/right_hand_side.hpp"
#include "solver/time/ode_system.hpp"

namespace mhdbench {

/// Whether a run may have to undo a step: to correct the work of its force, or to halve the step.
inline bool retracts_steps(const Scheme& scheme, const Force& force) {
  return force.metered() || scheme.captures_shocks;
}

/// The discretised equations as an OdeSystem. The Solution is its working value and is kept
/// complete; registers have no halos.
///
/// The Gains are further unknowns, whose rates are the powers of the force and of the corrections.
/// They take the same stages as the fields, so they measure the energy that the fields really
/// received.
class MhdSystem : public OdeSystem {
 public:
  MhdSystem(Solution& solution, const Force& force, const Problem& problem);

  void store(Register target) override;
  void load(Register source, double time) override;
  void apply(const Stage& stage, double new_time) override;

  /// The time derivative from the fluxes alone. It is valid until the next stage.
  [[nodiscard]] Rate& rate_of_fluxes() { return right_hand_side_.evaluate_fluxes(); }

  /// Sets the solution beyond the given boundaries. Call complete() afterwards.
  void impose_given_state(double time);
  /// Completes the solution after a change from outside.
  void complete(double time);
  /// Throws RunError if the solution has been unphysical at any stage. Collective.
  void raise_faults() const { faults_.raise(solution_.block().ranks()); }

  /// Forgets the faults, and returns whether the solution has been unphysical on any rank.
  /// Collective.
  [[nodiscard]] bool withdraw_faults() { return faults_.withdraw(solution_.block().ranks()); }

  /// Takes the solution and the given registers to the frame that moves with `velocity`.
  void boost(const Vector3& velocity, const std::vector<Register>& history, double time);

  [[nodiscard]] const State& stored(Register held) const { return registers_.at(held); }
  [[nodiscard]] State& stored(Register held) { return registers_.at(held); }

  /// The gains of the working value, and the gains of a register.
  [[nodiscard]] const Gains& gains() const { return gains_; }
  [[nodiscard]] const Gains& gains(Register held) const { return stored_gains_.at(held); }
  void restore_gains(const Gains& gains) { gains_ = gains; }
  void restore_gains(Register held, const Gains& gains) { stored_gains_.at(held) = gains; }

  [[nodiscard]] const LevelCounts& level_counts() const { return level_counts_; }
  void restore_level_counts(const LevelCounts& counts) { level_counts_ = counts; }
  /// The level of each cell in the last evaluation. Null unless the fluxes capture shocks.
  [[nodiscard]] const CellFields* levels() const {
    const Safeguard* safeguard = right_hand_side_.safeguard();
    return safeguard != nullptr ? &safeguard->levels() : nullptr;
  }

 private:
  void update_gains(const Stage& stage, Gains power);
  [[nodiscard]] kernels::Update update_of(int variable, const Stage& stage);
  [[nodiscard]] std::vector<Consumer> fluid_updates(const Stage& stage);
  void update_faces(const Stage& stage, const EdgeFields& electric);
  void add_magnetic_source(const Stage& stage, const FaceFields& source);

  Solution& solution_;
  RightHandSide right_hand_side_;
  std::optional<Padding> padding_;
  std::vector<State> registers_;
  Gains gains_;
  std::vector<Gains> stored_gains_;
  LevelCounts level_counts_;
  FaultWatch faults_;
};

}  // namespace mhdbench
