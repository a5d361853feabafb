#pragma once

#include "cases/metrics.hpp"
#include "solver/diagnostics/invariants.hpp"

namespace mhdbench {

/// The relative change of each conserved total.
inline Metrics drifts(const Totals& before, const Totals& after, const Physics& physics) {
  const auto relative = [](double change, double size) {
    return size > 0 ? std::abs(change) / size : 0;
  };
  // In a gas at rest the momentum is itself round-off, and is measured against that of sound.
  const double sound = physics.has_energy() ? std::sqrt(before.mass * before.energy)
                                            : before.mass * physics.sound_speed;
  const double flow = std::max(after.momentum_size, before.momentum_size);
  constexpr double kAtRest = 1e-12;
  Metrics metrics{{"mass_drift", relative(after.mass - before.mass, before.mass)},
                  {"momentum_drift", relative(norm(after.momentum - before.momentum),
                                              flow > kAtRest * sound ? flow : sound)}};
  if (physics.has_energy()) {
    metrics.push_back({"energy_drift", relative(after.energy - before.energy, before.energy)});
  }
  return metrics;
}

}  // namespace mhdbench
