#pragma once

#include "cases/metrics.hpp"
#include "solver/diagnostics/invariants.hpp"

namespace mhdbench {

/// The relative change of each conserved total.
inline Metrics drifts(const Totals& before, const Totals& after, const Physics& physics) {
  const auto relative = [](double change, double size) {
    return size > 0 ? std::abs(change) / size : 0;
  };
  Metrics metrics{
      {"mass_drift", relative(after.mass - before.mass, before.mass)},
      {"momentum_drift", relative(norm(after.momentum - before.momentum),
                                  std::max(after.momentum_size, before.momentum_size))}};
  if (physics.has_energy()) {
    metrics.push_back({"energy_drift", relative(after.energy - before.energy, before.energy)});
  }
  return metrics;
}

}  // namespace mhdbench
