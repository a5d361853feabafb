#pragma once

#include "solver/forcing/force.hpp"
#include "solver/parallel/exact_sum.hpp"

namespace mhdbench {

/// Measures the power of a Force, ⟨ρv·a⟩ and ⟨b·f⟩, from the point values that it acts on.
class PowerMeter {
 public:
  explicit PowerMeter(const Force& force) : force_(force) {}

  void add(const Box& cells, ConstView fluid, ConstView magnetic);
  /// The power per volume, once every cell has been added; then it starts anew. Collective.
  Injection read(const Block& block);

 private:
  const Force& force_;
  ExactSum kinetic_;
  ExactSum magnetic_;
};

}  // namespace mhdbench
