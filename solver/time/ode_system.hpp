#pragma once

#include <optional>
#include <vector>

namespace mhdbench {

/// Names a stored copy of the unknowns. Registers are numbered from 0 without gaps.
using Register = int;

/// One evaluation of the right-hand side f, and the update that uses it.
///
/// With w = y + step · f(time, y), the working value y becomes w if there is no base, and else
/// base + euler_weight · (w − base) + own_weight · (y − base) + Σ weight · (source − base).
struct Stage {
  struct Term {
    Register source;
    double weight;
  };

  double time = 0;
  double step = 0;
  std::optional<Register> base;
  double euler_weight = 1;
  std::vector<Term> terms;
  /// Receives w + kept_weight · (what it holds − base), after the terms have been read.
  std::optional<Register> keep;
  double own_weight = 0;
  double kept_weight = 0;
  /// Whether the result is read by the next stage only.
  bool inner = false;
};

/// What an Integrator needs from dy/dt = f(t, y): one working value, and registers.
class OdeSystem {
 public:
  OdeSystem() = default;
  OdeSystem(const OdeSystem&) = delete;
  OdeSystem& operator=(const OdeSystem&) = delete;
  virtual ~OdeSystem() = default;

  virtual void store(Register target) = 0;
  /// Makes a stored value, which belongs to `time`, the working value.
  virtual void load(Register source, double time) = 0;
  /// Afterwards the working value belongs to `new_time`.
  virtual void apply(const Stage& stage, double new_time) = 0;
};

}  // namespace mhdbench
