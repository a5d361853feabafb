#pragma once

#include "cases/metrics.hpp"
#include "solver/diagnostics/invariants.hpp"
#include "solver/problem.hpp"

namespace mhdbench {

/// The relative change of each total. `scalar_drift` is the largest among the scalars.
inline Metrics drifts(const Totals& before, const Totals& after, const Physics& physics) {
  const auto relative = [](double change, double size) {
    return size > 0 ? std::abs(change) / size : 0;
  };
  // In a gas at rest the momentum is round-off, so its scale is the mass times the sound speed.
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
  if (before.scalars.empty()) return metrics;
  double largest = 0;
  for (std::size_t i = 0; i < before.scalars.size(); ++i) {
    largest = std::max(largest, relative(after.scalars[i] - before.scalars[i],
                                         std::max(before.scalar_sizes[i], after.scalar_sizes[i])));
  }
  metrics.push_back({"scalar_drift", largest});
  return metrics;
}

/// Whether the problem conserves the total whose drift has this name. Only then is the drift an
/// error.
inline bool is_conserved(const Problem& problem, std::string_view drift) {
  const Grid& grid = problem.grid;
  if (problem.source || grid.has_boundary(Boundary::kOutflow) ||
      grid.has_boundary(Boundary::kGiven))
    return false;
  const bool pushed = problem.acceleration.set || problem.forcing || problem.steady_force;
  if (drift == "momentum_drift") return !pushed && grid.periodic();
  return drift != "energy_drift" || !(pushed || problem.heating.set || problem.physics.cooled());
}

}  // namespace mhdbench
