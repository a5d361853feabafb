#pragma once

#include "cases/series.hpp"

namespace mhdbench {

/// Teissier and Müller's L / 2√(2E/ρ) for a mean kinetic energy E, with L = ρ = 1.
double turnover_time(double kinetic_energy);

/// The internal energy of a gas with ρ = 1 and a sound speed of 1.
inline double initial_internal_energy(double gamma) { return 1 / (gamma * (gamma - 1)); }

/// The turnover time, the run's length in turnover times, the drift of the sound speed from 1, and
/// the means over the rows from `average_from` on. A run with too few such rows has no means, and
/// takes its turnover time from all rows.
Metrics flow_statistics(const Series& series, double average_from);

/// Metrics for a gas that starts with ρ = 1 and a sound speed of 1, and gains energy at `rate`
/// without cooling. They compare its gain with rate · time, and the rows from `average_from` on
/// with the paper's estimates of the sound speed and the Mach number. `guide_energy` is the
/// magnetic energy at the start.
Metrics heating_balance(const Series& series, double average_from, double gamma, double rate,
                        double guide_energy = 0);

}  // namespace mhdbench
