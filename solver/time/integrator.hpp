#pragma once

#include <deque>

#include "solver/time/method.hpp"
#include "solver/time/ode_system.hpp"

namespace mhdbench {

/// Advances an OdeSystem with a Method, and builds the history that a multistep method needs.
///
/// Start-up follows Teissier and Müller: a tiny step of SSP(4,10,1), one of SSP(6,10,2) if the
/// method has three steps, then the method itself with a step that doubles whenever the history
/// allows. It spans the first steps − 1 calls of step(), and begins anew whenever dt changes.
class Integrator {
 public:
  /// What the integrator remembers between steps, besides the contents of history().
  struct Memory {
    double dt = 0;
    int halvings = 0;
    /// For each earlier solution, the oldest first, the size of its stored Euler step, or 0.
    std::vector<double> euler_steps;
  };

  /// A register that holds the solution of some time, until the next step.
  struct Departure {
    Register solution;
    double time;
  };

  /// A `retractable` integrator keeps, in further registers, what it needs to undo a step.
  explicit Integrator(const Method& method, bool retractable = false)
      : method_(method), retractable_(retractable) {}

  /// Takes the working value from `time` to `time + dt`, and returns the number of evaluations.
  int step(OdeSystem& system, double time, double dt);

  /// Undoes the last step, which began at `time`.
  void retract(OdeSystem& system, double time);

  /// The solution from which the last step began. In a start-up, this refers to the last substep.
  [[nodiscard]] const std::optional<Departure>& last_departure() const { return departure_; }

  /// Whether a step of this size would be part of a start-up.
  [[nodiscard]] bool starts_up(double dt) const;
  /// The extra work of a start-up, in steps.
  [[nodiscard]] int start_up_cost() const;

  /// The registers that hold a value between steps.
  [[nodiscard]] std::vector<Register> history() const;
  [[nodiscard]] Memory memory() const;
  /// Afterwards the registers of history() must be filled.
  void restore(const Memory& memory);

  /// The most registers that a method ever uses.
  static int registers_needed(const Method& method, bool retractable = false);

 private:
  /// An earlier solution, and its Euler step of size `euler_step` if that is known.
  struct Level {
    Register solution;
    std::optional<Register> euler;
    double euler_step = 0;
  };

  /// The integrator's state when the last step began.
  struct Start {
    int halvings = 0;
    std::deque<Level> history;
    std::vector<bool> in_use;
    std::optional<Register> solution;

    [[nodiscard]] bool holds(Register held) const {
      return held == solution || (held < std::ssize(in_use) && in_use[held]);
    }
  };

  [[nodiscard]] int start_up_halvings() const;
  [[nodiscard]] const Method& method_for_history() const;
  void advance(OdeSystem& system, const Method& method, double time, double dt);
  void refresh_euler_steps(OdeSystem& system, const Method& method, double time, double dt);
  void forget(std::size_t level);
  Register acquire();
  void release(std::optional<Register>& held);

  const Method& method_;
  bool retractable_;
  Start start_;
  std::optional<Departure> departure_;
  int evaluations_ = 0;  ///< In the current step.
  double dt_ = 0;
  int halvings_ = 0;  ///< The history is spaced by dt_ / 2^halvings_.
  std::deque<Level> history_;
  std::vector<bool> in_use_;
};

}  // namespace mhdbench
